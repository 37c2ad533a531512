import { PAPER_THETAS, sweepSchema, type Sweep, type SweepInput } from '../../src-shared/sweeps/sweep.ts';
import { blankProblem, PAPER_ROTATION } from '../problem/problems.ts';
import { readSeeds, readSteps, readThetas, spellSeeds } from './list-text.ts';
import { takesTheta } from '../../src-shared/methods/methods.ts';

type Typed = 'name' | 'theta' | 'step' | 'seeds';

/** A sweep as the form holds it, with its lists as the user types them. */
export type Draft = Omit<Sweep, Typed> & Record<Typed, string>;

export function draftOf(input: SweepInput): Draft {
  const sweep = sweepSchema.parse(input);
  return {
    ...sweep,
    name: sweep.name ?? '',
    theta: sweep.theta.join(', '),
    step: sweep.step.join(', '),
    seeds: spellSeeds(sweep.seeds),
  };
}

/** The paper's settings, with no dataset yet. */
export function blankDraft(): Draft {
  return { ...draftOf({ problem: PAPER_ROTATION }), problem: blankProblem() };
}

export const usesTheta = ({ methods }: Draft): boolean => methods.some(takesTheta);
export const usesWeights = ({ methods }: Draft): boolean =>
  methods.some(({ sampling }) => sampling === 'weights');

/** Null while one of the lists cannot be read. What the form hides is left out. */
export function sweepOf(draft: Draft): Sweep | null {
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
    weights: usesWeights(draft) ? draft.weights : undefined,
  };
}
