import * as z from 'zod';
import { lossLabel } from '../problems/losses.ts';
import { problemSchema, type Problem } from '../problems/problem.ts';
import { settingsShape, withNumbers, type Sweep } from './sweep.ts';
import { countOf, formatNumber } from '../text/numbers.ts';
import { formatL2 } from '../problems/l2.ts';
import { baseName } from '../text/names.ts';

export const MOST_PROBLEMS = 200;

/** One sweep over several problems: a sweep file with `problems` in place of `problem`. */
export const studySchema = z
  .strictObject({ ...settingsShape, problems: z.array(problemSchema).min(1).max(MOST_PROBLEMS) })
  .transform(withNumbers);

export type StudyInput = z.input<typeof studySchema>;
export type Study = z.output<typeof studySchema>;

/** It also tells the two apart before they are validated. */
export function isStudy<Value extends object>(value: Value): value is Extract<Value, { problems: unknown }> {
  return 'problems' in value;
}

export function sweepAt({ problems, ...shared }: Study, index: number): Sweep {
  return { ...shared, problem: problems[index] };
}

/** One sweep for each distinct problem. The study's name is its comparison's, so they have none. */
export function sweepsOf(source: Sweep | Study): Sweep[] {
  if (!isStudy(source)) return [source];
  const distinct = new Map(source.problems.map((problem, at) => [JSON.stringify(problem), at]));
  return [...distinct.values()].map((at) => ({ ...sweepAt(source, at), name: undefined }));
}

export function asStudy(source: Sweep | Study): Study {
  if (isStudy(source)) return source;
  const { problem, ...shared } = source;
  return { ...shared, problems: [problem] };
}

function aspectsOf(problem: Problem): string[] {
  if (problem.kind === 'rotation') return ['rotation', `n = ${formatNumber(problem.n)}`];
  if (problem.kind !== 'linear') return [baseName(problem.file)];
  const { dataset, l2, prox } = problem;
  return [
    baseName(dataset),
    lossLabel(problem),
    `γ = ${formatL2(l2)}`,
    prox?.l1 ? `ℓ₁ = ${formatNumber(prox.l1)}` : '',
  ];
}

/** Each problem by its dataset and its loss, with its weights where those differ. */
export function problemLabels(problems: Problem[]): string[] {
  const all = problems.map(aspectsOf);
  const varies = (at: number): boolean => new Set(all.map((aspects) => aspects[at])).size > 1;
  const isShown = [true, true, varies(2), varies(3)];
  return all.map((aspects) => aspects.filter((text, at) => text && isShown[at]).join(', '));
}

/** What a problem has beside its dataset and its loss: "γ = 1/n, ℓ₁ = 0.01", or "n = 100" for a rotation. */
export function detailsLabel(problem: Problem): string {
  return aspectsOf(problem)
    .slice(problem.kind === 'linear' ? 2 : 1)
    .filter(Boolean)
    .join(', ');
}

/** "a9a, logistic, 3 values of γ", or "4 datasets, 2 losses". */
export function studyName({ name, problems }: Pick<Study, 'name' | 'problems'>): string {
  const all = problems.map(aspectsOf);
  const values = [0, 1, 2].map((at) => [...new Set(all.map((aspects) => aspects[at]))]);
  const areLinear = problems.every(({ kind }) => kind === 'linear');
  const parts = ['datasets', 'losses', 'values of γ'].map((noun, at) => {
    const texts = values[at];
    return texts.length > 1 ? areLinear && `${texts.length} ${noun}` : at < 2 && texts[0];
  });
  const isCounted = areLinear && values.some((texts) => texts.length > 1);
  return name ?? [...parts, !isCounted && countOf(problems.length, 'problem')].filter(Boolean).join(', ');
}
