import { SCALE_WARNING } from '../../src-shared/problems/warnings.ts';
import { quoted } from '../../src-shared/text/validation.ts';
import { largestMagnitudes } from './matrix.ts';
import type { Content } from './reader.ts';
import { featureNames } from './table/coding.ts';

/** A table's columns each have a unit of their own, so less of a difference is already an accident. */
const RULES = {
  libsvm: {
    squaredNorm: 1e6,
    ratio: 100,
    share: 1 / 2,
    some: 'half',
    cure: 'Turn on "scaleFeatures", or use a scaled version of the file.',
  },
  table: {
    squaredNorm: 1e4,
    ratio: 20,
    share: 1 / 4,
    some: 'a quarter',
    cure: 'Turn on "standardizeFeatures" with "intercept", or "scaleFeatures".',
  },
};

/** The step is set by the largest feature, so the weights of much smaller ones hardly move. */
export function scaleWarning({ matrix, indexBase, maxSquaredRowNorm, table }: Content): string | null {
  const { squaredNorm, ratio, share, some, cure } = RULES[table ? 'table' : 'libsvm'];
  if (maxSquaredRowNorm <= squaredNorm) return null;
  const reach = largestMagnitudes(matrix);
  const sorted = reach.filter(Boolean).sort();
  const [largest, typical] = [sorted[sorted.length - 1], sorted[Math.ceil(share * sorted.length) - 1]];
  if (largest < ratio * typical) return null;
  const [high, low] = [largest, typical].map((value) => Number(value.toPrecision(3)));
  const index = reach.indexOf(largest);
  const name = table ? quoted(featureNames(table)[index]) : `feature ${index + indexBase}`;
  return (
    `${SCALE_WARNING}: ${name} reaches ${high}, and ${some} of them stay within ${low}. ` +
    `That makes the step tiny, so runs will stall. ${cure}`
  );
}
