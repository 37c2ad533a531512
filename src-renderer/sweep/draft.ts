import * as z from 'zod';
import { takesTheta } from '../../src-shared/methods/methods.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import { studySchema, type Study, type StudyInput } from '../../src-shared/sweeps/study.ts';
import { PAPER_THETAS } from '../../src-shared/sweeps/sweep.ts';
import { blankProblem, PAPER_ROTATION } from '../problem/problems.ts';
import { readSeeds, readSteps, readThetas, spellSeeds } from './list-text.ts';

const typed = { name: z.string(), theta: z.string(), step: z.string(), seeds: z.string() };

const UNTYPED = { name: undefined, theta: undefined, step: undefined, seeds: undefined };

/** A sweep or a study as the form holds it, with its lists as the user types them. */
export type Draft = Omit<Study, keyof typeof typed> & Record<keyof typeof typed, string>;

export function draftOf(input: StudyInput): Draft {
  const study = studySchema.parse(input);
  return {
    ...study,
    name: study.name ?? '',
    theta: study.theta.join(', '),
    step: study.step.join(', '),
    seeds: spellSeeds(study.seeds),
  };
}

/** The paper's settings, by default with no dataset yet. */
export function blankDraft(problem: Problem = blankProblem()): Draft {
  return { ...draftOf({ problems: [PAPER_ROTATION] }), problems: [problem] };
}

/** A draft that was kept as JSON. One that has no problem yet, or that this version cannot take, starts anew. */
export function recalledDraft(json: string): Draft {
  try {
    return studySchema.in
      .extend(typed)
      .transform((draft) => ({ ...draftOf({ ...draft, ...UNTYPED }), ...z.object(typed).parse(draft) }))
      .parse(JSON.parse(json));
  } catch {
    return blankDraft();
  }
}

export const hasOptimum = ({ problems }: Draft): boolean =>
  problems.every(({ kind }) => kind !== 'operators');
export const usesTheta = ({ methods }: Draft): boolean => methods.some(takesTheta);
export const usesWeights = ({ methods }: Draft): boolean =>
  methods.some((method) => 'sampling' in method && method.sampling === 'weights');

/** Null while one of the lists cannot be read. What the form hides is left out. */
export function studyOf(draft: Draft): Study | null {
  const theta = usesTheta(draft) ? readThetas(draft.theta).value : PAPER_THETAS;
  const step = readSteps(draft.step).value;
  const seeds = readSeeds(draft.seeds).value;
  if (!theta || !step || !seeds) return null;
  return {
    ...draft,
    name: draft.name.trim() || undefined,
    theta,
    step,
    seeds,
    reference: draft.reference && hasOptimum(draft),
    weights: usesWeights(draft) ? draft.weights : undefined,
  };
}
