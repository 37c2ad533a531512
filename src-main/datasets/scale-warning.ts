import { scalingRemedy } from '../../src-shared/problems/notices.ts';
import { quoted } from '../../src-shared/text/validation.ts';
import { setting, words, type Message } from '../../src-shared/text/messages.ts';
import { largestMagnitudes, type Matrix } from './matrix.ts';
import type { Content } from './reader.ts';
import { featureNames, widthOf, type CodedColumn, type TableCoding } from './table/coding.ts';
import { numbersIn } from './table/profile.ts';
import { option } from './wording.ts';

const LEAST_IDENTIFIERS = 10;
/** One patient may have several rows, so this share of an identifier's values may be repeats. */
const REPEATS = 0.1;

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
  const identifier = table && identifierAt(index, matrix, table);
  if (identifier) return identifierWarning(identifier, high);
  const name = table ? quoted(featureNames(table)[index]) : `feature ${index + indexBase}`;
  return {
    code: 'uneven-scales',
    args: { feature: name, largest: high, typical: low },
    words:
      `The features differ widely in scale: ${name} reaches ${high}, while at least ${some} of the features never exceed ${low} in absolute value. ` +
      'The largest feature forces a very small step size, so runs will stall.',
    advice,
    remedies: [scalingRemedy({ ...matrix, format, nonzeros: matrix.values.length })],
  };
}

/** The column of this feature, if it has no name to go by, and nearly every row has a whole number of its own there. */
function identifierAt(feature: number, matrix: Matrix, { columns }: TableCoding): CodedColumn | undefined {
  let end = 0;
  const column = columns.find((one) => (end += widthOf(one)) > feature);
  if (!column || column.name || column.isAsked || matrix.rows < LEAST_IDENTIFIERS) return undefined;
  const seen = new Set<number>();
  const isDistinct = numbersIn(matrix, feature + 1).every(
    (value, row) => Number.isInteger(value) && row - seen.add(value).size < REPEATS * matrix.rows,
  );
  return isDistinct ? column : undefined;
}

function identifierWarning({ position }: CodedColumn, largest: number): Message {
  return {
    code: 'likely-identifier',
    args: { column: position, largest },
    words:
      `Column ${position} looks like an identifier: nearly every row has its own whole number, up to ${largest}. ` +
      'As a feature, the column forces a very small step size, so runs will stall.',
    advice: [
      {
        text: words`Leave it out with ${option('ignoreColumns')}.`,
        cli: `Leave it out with --ignore-columns ${position}.`,
        app: 'Change how the file is read, and leave the column out.',
      },
      ' If it is a measurement, scale the features instead.',
    ],
    remedies: ['change-reading'],
  };
}
