import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { projectedCost, ROUNDING_LEVEL } from '../../src-shared/sweeps/cost.ts';
import { candidateKey, candidatesToTune, seedsOf, type TunedStep } from '../../src-shared/sweeps/plan.ts';
import type { RunResult, RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { convergenceOf } from '../../src-shared/sweeps/trace.ts';
import { PILOT_SEEDS, searchStep, stepAt } from './step-search.ts';

/** The pilot's own, so that the choice does not depend on how finely the sweep is traced. */
const POINTS_PER_EPOCH = 2;

export interface PilotRound {
  epochs: number;
  tolerance?: number;
  pointsPerEpoch: number;
  /** Go on past the tolerance, until the run has shown that it stays down. */
  staysDown: true;
  /** The shares of the pilot that are done before and after this round. */
  span: [number, number];
}

type Outcome = Pick<RunResult, 'status' | 'trace'>;

/** Computes runs, stores nothing, and answers in the order asked. */
export type PilotRunner = (runs: RunSpec[], round: PilotRound) => Promise<Outcome[]>;

/** The highest seeds that the sweep does not have, so that it does not meet them when it is extended. */
export function pilotSeedsFor(sweep: Pick<Sweep, 'seeds'>): number[] {
  const used = new Set(seedsOf(sweep));
  const seeds: number[] = [];
  for (let seed = 0xffffffff; seeds.length < PILOT_SEEDS; seed--) if (!used.has(seed)) seeds.push(seed);
  return seeds;
}

/** All steps of a candidate do the same work in an iteration, so trace points serve as the cost. */
function scoreOf({ status, trace }: Outcome, tolerance = 0): number {
  if (status === 'diverged') return Infinity;
  const values = convergenceOf(trace);
  return projectedCost(values, Math.max(tolerance, ROUNDING_LEVEL * values[0]), (point) => point);
}

/**
 * The best step of each of the sweep's candidates; none if its steps are all given. Those in `known` are kept as they
 * are. A candidate's step depends on its own runs alone, and so is the same in any company, on any machine.
 */
export async function tuneSteps(
  sweep: Sweep,
  { n, L }: Pick<ProblemFacts, 'n' | 'L'>,
  run: PilotRunner,
  known: TunedStep[] = [],
): Promise<TunedStep[]> {
  const { epochs, tolerance } = sweep;
  const seeds = pilotSeedsFor(sweep);
  const kept = new Map(known.map((one) => [candidateKey(one), one]));
  const candidates = candidatesToTune(sweep, n);
  let searches = candidates
    .filter((candidate) => !kept.has(candidateKey(candidate)))
    .map((candidate) => ({ candidate, search: searchStep(), scores: new Array<number>() }));

  // The searches go in step, so that their runs share batches.
  for (let done = 0; ;) {
    const asking = searches.flatMap(({ candidate, search, scores }) => {
      const next = search.next(scores);
      if (!next.done) {
        const runs = next.value.map(({ rung, turn }) => ({
          ...candidate,
          step: stepAt(rung, L),
          seed: seeds[turn],
        }));
        return { candidate, search, runs };
      }
      const { rung, ...edge } = next.value;
      kept.set(candidateKey(candidate), { ...candidate, step: stepAt(rung, L), ...edge });
      return [];
    });
    if (!asking.length) return candidates.flatMap((candidate) => kept.get(candidateKey(candidate)) ?? []);

    // The number of rounds is not known, so each takes a share of what is left.
    const span: [number, number] = [done, (done += (1 - done) * 0.3)];
    const outcomes = await run(
      asking.flatMap(({ runs }) => runs),
      { epochs, tolerance, pointsPerEpoch: POINTS_PER_EPOCH, staysDown: true, span },
    );
    const scores = outcomes.map((outcome) => scoreOf(outcome, tolerance));
    searches = asking.map(({ runs, ...rest }) => ({ ...rest, scores: scores.splice(0, runs.length) }));
  }
}
