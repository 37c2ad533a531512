import { InputError } from '../../src-shared/text/errors.ts';
import type { LinearProblem } from '../../src-shared/problems/problem.ts';
import type { Dataset } from '../datasets/matrix.ts';

type Label = number | string;
type Labelled = Pick<Dataset, 'labels' | 'labelNames'>;

const MOST_SHOWN = 20;

function listOf(labels: Label[]): string {
  const shown = labels.slice(0, MOST_SHOWN).map((label) => JSON.stringify(label));
  return shown.join(', ') + (labels.length > MOST_SHOWN ? ', …' : '');
}

/** The distinct labels, rising; text labels go by their code points. */
function classesOf({ labels, labelNames }: Labelled): Label[] {
  return labelNames ? labelNames.toSorted() : [...new Set(labels)].sort((a, b) => a - b);
}

function choosePositive(classes: Label[], asked: Label[] | undefined, file: string): Label[] {
  if (classes.length < 2) {
    throw new InputError(
      `${file}: every row has the label ${listOf(classes)}, so there is nothing to classify.`,
    );
  }
  if (!asked) {
    if (classes.length === 2) return [classes[1]];
    throw new InputError(
      `${file} has ${classes.length} labels (${listOf(classes)}). Choose those that count as +1 with "positiveLabels", or use the least-squares loss.`,
    );
  }
  const wanted = asked.map<Label>(
    typeof classes[0] === 'string' ? String : (label) => (label === '' ? NaN : Number(label)),
  );
  const missing = asked.filter((_, at) => !classes.includes(wanted[at]));
  if (missing.length) {
    throw new InputError(
      `positiveLabels: no row of ${file} has the label ${listOf(missing)}. Its labels are ${listOf(classes)}.`,
    );
  }
  const positive = classes.filter((label) => wanted.includes(label));
  if (positive.length === classes.length) {
    throw new InputError(`positiveLabels names every label of ${file}. Leave at least one for the class −1.`);
  }
  return positive;
}

/** bᵢ for each row, and the labels that count as +1. */
export function targetsOf(
  dataset: Labelled,
  { loss, positiveLabels }: LinearProblem,
  file: string,
): { targets: Float64Array; positiveLabels: Label[] | null } {
  const { labels, labelNames } = dataset;
  if (loss === 'least-squares') {
    if (labelNames)
      throw new InputError(
        `${file} has text labels, and least squares needs numbers. Choose another loss or label column.`,
      );
    return { targets: labels, positiveLabels: null };
  }
  const positive = choosePositive(classesOf(dataset), positiveLabels, file);
  const codes = new Set(labelNames ? positive.map((name) => labelNames.indexOf(String(name))) : positive);
  return { targets: labels.map((label) => (codes.has(label) ? 1 : -1)), positiveLabels: positive };
}
