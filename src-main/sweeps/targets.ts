import { InputError } from '../../src-shared/text/errors.ts';
import type { LinearProblem } from '../../src-shared/problems/problem.ts';
import { termLabel } from '../../src-shared/problems/losses.ts';
import { setting, words, type Remedy, type Words } from '../../src-shared/text/messages.ts';
import type { Dataset } from '../datasets/matrix.ts';
import { looseLabel } from '../datasets/table/cells.ts';
import { titleOf } from '../datasets/table/columns.ts';
import { option } from '../datasets/wording.ts';

export type Label = number | string;
type Labelled = Pick<Dataset, 'labels' | 'labelNames' | 'table'>;

const MOST_SHOWN = 20;

function listOf(labels: Label[]): string {
  const shown = labels.slice(0, MOST_SHOWN).map((label) => JSON.stringify(label));
  return shown.join(', ') + (labels.length > MOST_SHOWN ? ', …' : '');
}

const POSITIVE_LABELS = setting('positiveLabels');

function badLabels(file: string, sentences: Words, ...remedies: Remedy[]): InputError {
  return new InputError({ code: 'bad-labels', args: { file }, words: sentences, remedies });
}

/** The distinct labels, rising; text labels go by their code points. */
export function classesOf({ labels, labelNames }: Labelled): Label[] {
  return labelNames ? labelNames.toSorted() : [...new Set(labels)].sort((a, b) => a - b);
}

/** Where a file's labels come from, for a refusal of them. */
interface Source {
  file: string;
  /** Of a table: ' in column "kind"', and whether that was a guess. */
  place: string;
  /** Of a table: the advice to take another column, and its remedy. */
  otherColumn: Words;
  remedies: Remedy[];
}

function sourceOf({ table }: Labelled, { read }: LinearProblem, file: string): Source {
  const column = table?.columns.find(({ role }) => role === 'label');
  if (!column) return { file, place: '', otherColumn: '', remedies: [] };
  const guess = read.labelColumn === undefined ? ', which was guessed to hold the label' : '';
  return {
    file,
    place: ` in ${titleOf(column)}${guess}`,
    otherColumn: words` If the label is in another column, set ${option('labelColumn')}.`,
    remedies: ['change-reading'],
  };
}

function choosePositive(classes: Label[], asked: Label[] | undefined, source: Source): Label[] {
  const { file, place, otherColumn, remedies } = source;
  if (classes.length < 2) {
    throw badLabels(
      file,
      words`${file}: every row has the label ${listOf(classes)}${place}, so there is nothing to classify.${otherColumn}`,
      ...remedies,
    );
  }
  if (!asked) {
    if (classes.length === 2) return [classes[1]];
    const areNumbers = typeof classes[0] === 'number';
    const orRegress = areNumbers ? ', or use the least-squares loss' : '';
    throw badLabels(
      file,
      words`${file} has ${classes.length} labels (${listOf(classes)})${place}. Choose those that count as +1 with ${POSITIVE_LABELS}${orRegress}.${otherColumn}`,
      ...(areNumbers ? (['least-squares'] as const) : []),
      ...remedies,
    );
  }
  const wanted = asked.map<Label>(
    typeof classes[0] === 'string' ? String : (label) => (label === '' ? NaN : Number(label)),
  );
  const missing = asked.filter((_, at) => !classes.includes(wanted[at]));
  if (missing.length) {
    throw badLabels(
      file,
      words`${POSITIVE_LABELS}: no row of ${file} has the label ${listOf(missing)}. Its labels are ${listOf(classes)}.`,
      'choose-labels',
    );
  }
  const positive = classes.filter((label) => wanted.includes(label));
  if (positive.length === classes.length) {
    throw badLabels(
      file,
      words`${POSITIVE_LABELS} names every label of ${file}. Leave at least one for the class −1.`,
      'choose-labels',
    );
  }
  return positive;
}

/** bᵢ for each row, and the labels that count as +1. */
export function targetsOf(
  dataset: Labelled,
  problem: LinearProblem,
  file: string,
  classes: boolean,
): { targets: Float64Array; positiveLabels: Label[] | null } {
  const { loss, positiveLabels } = problem;
  const { labels, labelNames } = dataset;
  const source = sourceOf(dataset, problem, file);
  if (!classes) {
    if (!labelNames) return { targets: labels, positiveLabels: null };
    const isBinary = labelNames.length === 2;
    const orDeclare = typeof loss === 'string' ? '' : ' or a loss file with classes: true';
    const choice = isBinary ? '' : words`, and choose the labels that count as +1 with ${POSITIVE_LABELS}`;
    throw badLabels(
      file,
      words`${file} has text labels${source.place}, and ${termLabel(loss)} needs numbers. Use the logistic loss${orDeclare}${choice}.${source.otherColumn}`,
      ...(isBinary ? (['logistic'] as const) : source.remedies),
    );
  }
  const positive = choosePositive(classesOf(dataset), positiveLabels, source);
  const codes = new Set(labelNames ? positive.map((name) => labelNames.indexOf(String(name))) : positive);
  return { targets: labels.map((label) => (codes.has(label) ? 1 : -1)), positiveLabels: positive };
}

/** bᵢ for each row of a test file. Its text labels may be spelled a little otherwise, as ">50K." for ">50K". */
export function testTargetsOf(
  test: Labelled,
  classes: Label[],
  positive: Label[],
  file: string,
): { targets: Float64Array; notices: string[] } {
  const known = new Set(classes);
  const bySpelling = new Map(classes.map((label) => [looseLabel(String(label)), label]));
  const matches = new Map(
    classesOf(test).map((label) => [
      label,
      known.has(label) ? label : bySpelling.get(looseLabel(String(label))),
    ]),
  );
  const unknown = [...matches.keys()].filter((label) => matches.get(label) === undefined);
  // Among many classes, one more is simply not a positive one.
  if (unknown.length && (classes.length === 2 || unknown.length === matches.size)) {
    throw badLabels(
      file,
      `${file} has the label ${listOf(unknown)}, but the training file has ${listOf(classes)}. Give both the same labels.`,
      'no-test-set',
    );
  }
  const respelled = [...matches].find(([label, match]) => match !== undefined && match !== label);
  const notices = [
    ...(respelled
      ? [`The label ${listOf([respelled[0]])} was read as ${listOf([respelled[1] as Label])}.`]
      : []),
    ...(unknown.length ? [`No training row has the label ${listOf(unknown)}, which counts as −1.`] : []),
  ];
  const positives = new Set<Label | undefined>(positive);
  const targets = test.labels.map((code) =>
    positives.has(matches.get(test.labelNames?.[code] ?? code)) ? 1 : -1,
  );
  return { targets, notices };
}
