import { scalingRemedy } from '../../src-shared/problems/notices.ts';
import { quoted } from '../../src-shared/text/validation.ts';
import { setting, words, type Message } from '../../src-shared/text/messages.ts';
import { largestMagnitudes } from './matrix.ts';
import type { Content } from './reader.ts';
import { featureNames } from './table/coding.ts';

const TURN_ON = { text: 'Turn on', cli: 'With svag run, add' };

/** A table gets the warning at a smaller ratio, since its columns are usually in unrelated units. */
const RULES = {
  libsvm: {
    squaredNorm: 1e6,
    ratio: 100,
    share: 1 / 2,
    some: 'half',
    advice: words`${TURN_ON} ${setting('scaleFeatures')}, or use a scaled version of the file.`,
  },
  table: {
    squaredNorm: 1e4,
    ratio: 20,
    share: 1 / 4,
    some: 'a quarter',
    advice: words`${TURN_ON} ${setting('standardizeFeatures')} with ${setting('intercept')}, or ${setting('scaleFeatures')}.`,
  },
};

/** The step is set by the largest feature, so the weights of much smaller ones hardly move. */
export function scaleWarning({
  format,
  matrix,
  indexBase,
  maxSquaredRowNorm,
  table,
}: Content): Message | null {
  const { squaredNorm, ratio, share, some, advice } = RULES[table ? 'table' : 'libsvm'];
  if (maxSquaredRowNorm <= squaredNorm) return null;
  const reach = largestMagnitudes(matrix);
  const sorted = reach.filter(Boolean).sort();
  const [largest, typical] = [sorted[sorted.length - 1], sorted[Math.ceil(share * sorted.length) - 1]];
  if (largest < ratio * typical) return null;
  const [high, low] = [largest, typical].map((value) => Number(value.toPrecision(3)));
  const index = reach.indexOf(largest);
  const name = table ? quoted(featureNames(table)[index]) : `feature ${index + indexBase}`;
  return {
    code: 'uneven-scales',
    args: { feature: name, largest: high, typical: low },
    words:
      `The features differ widely in scale: ${name} reaches ${high}, and ${some} of them stay within ${low}. ` +
      'That makes the step tiny, so runs will stall.',
    advice,
    remedies: [scalingRemedy({ ...matrix, format, nonzeros: matrix.values.length })],
  };
}
