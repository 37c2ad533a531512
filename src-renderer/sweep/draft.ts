import * as z from 'zod';
import { takesStep, takesTheta, type Method } from '../../src-shared/methods/methods.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import { comparedSettings } from '../../src-shared/sweeps/set-up.ts';
import { studySchema, type Study, type StudyInput } from '../../src-shared/sweeps/study.ts';
import { asWritten, PAPER_STEP, PAPER_THETAS } from '../../src-shared/sweeps/sweep.ts';
import { blankProblem, PAPER_ROTATION } from '../problem/problems.ts';
import { readSeeds, readSteps, readThetas, spellSeeds } from './list-text.ts';

const typed = { name: z.string(), theta: z.string(), step: z.string(), seeds: z.string() };

const UNTYPED = { name: undefined, theta: undefined, step: undefined, seeds: undefined };

/** A sweep or a study as the form holds it: with "auto" where a file would have it, and its lists as they are typed. */
export type Draft = Omit<ReturnType<typeof asWritten<Study>>, keyof typeof typed> &
  Record<keyof typeof typed, string>;

export function draftOf(input: StudyInput): Draft {
  const study = asWritten(studySchema.parse(input));
  return {
    ...study,
    name: study.name ?? '',
    theta: study.theta.join(', '),
    step: study.step.join(', '),
    seeds: spellSeeds(study.seeds),
  };
}

// The schema refuses a problem that has no dataset yet, so the form's settings are validated beside this one.
const STAND_IN = { problems: [PAPER_ROTATION] };

/** The settings of `svag compare`, by default with no dataset yet. */
export function comparisonDraft(problems: Problem[] = [{ ...blankProblem(), l2: '1/n' }]): Draft {
  return { ...draftOf({ ...comparedSettings({}), ...STAND_IN }), problems };
}

/** The settings of the paper, and of `svag run`. */
export function paperDraft(problems: Problem[]): Draft {
  return { ...draftOf(STAND_IN), problems };
}

/** A draft that was kept as JSON. One that has no problem yet, or that this version cannot take, starts anew. */
export function recalledDraft(json: string): Draft {
  try {
    return studySchema.in
      .extend(typed)
      .transform((draft) => ({ ...draftOf({ ...draft, ...UNTYPED }), ...z.object(typed).parse(draft) }))
      .parse(JSON.parse(json));
  } catch {
    return comparisonDraft();
  }
}

/** θ follows the methods, as in `svag compare`, for as long as the user has left it at a comparison's default. */
export function withMethods(draft: Draft, methods: Method[]): Draft {
  const usualTheta = (of: Method[]): string =>
    [comparedSettings<Pick<StudyInput, 'methods' | 'theta'>>({ methods: of }).theta].flat().join(', ');
  const isUsual = draft.passes !== undefined && draft.theta === usualTheta(draft.methods);
  return { ...draft, methods, theta: isUsual ? usualTheta(methods) : draft.theta };
}

export const hasOptimum = ({ problems }: Draft): boolean =>
  problems.every(({ kind }) => kind !== 'operators');
export const usesTheta = ({ methods }: Draft): boolean =>
  methods.some((method) => takesTheta(method) && !method.theta);
export const usesStep = ({ methods }: Draft): boolean => methods.some(takesStep);
export const usesWeights = ({ methods }: Draft): boolean =>
  methods.some(({ sampling, grid, tune }) =>
    [sampling, grid?.sampling, tune?.sampling].flat().includes('weights'),
  );

/** Null while one of the fields cannot be read. What the form hides does not count. */
export function studyOf(draft: Draft): Study | null {
  const theta = readThetas(draft.theta).value ?? (usesTheta(draft) ? undefined : PAPER_THETAS);
  const step = readSteps(draft.step).value ?? (usesStep(draft) ? undefined : [PAPER_STEP]);
  const seeds = readSeeds(draft.seeds).value;
  if (!theta || !step || !seeds) return null;
  const { data } = studySchema.safeParse({ ...draft, ...UNTYPED, ...STAND_IN, weights: undefined });
  if (!data) return null;
  return {
    ...data,
    name: draft.name.trim() || undefined,
    problems: draft.problems,
    theta,
    step,
    seeds,
    reference: draft.reference && hasOptimum(draft),
    weights: usesWeights(draft) ? draft.weights : undefined,
  };
}
