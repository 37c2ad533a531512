import type { Optimum } from '../../src-shared/problems/problem.ts';
import { mustStayDown, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import { MethodFailed } from './runner.ts';
import type { OpenProblem } from './opened.ts';
import { runPilot, type PilotOptions, type PilotResult } from './pilot.ts';
import type { RunSettings } from '../solver/batch.ts';
import type { LengthOf } from './schedule.ts';

/** The steps in which the library, which keeps its results in memory, differs from the queue, which stores them. */
export interface SweepSteps extends PilotOptions {
  /** Finds the optimum of a linear problem. */
  solve(): Promise<Optimum>;
  /** Does the sweep's runs, which measure from `solution` if there is one. */
  run(piloted: PilotResult, solution?: Float64Array): Promise<void>;
}

/** The x* that a sweep's runs measure from, if it has `reference: true` and one is known. */
export function solutionOf(
  { reference, problem }: Sweep,
  optimum?: Optimum | null,
): Float64Array | undefined {
  // The rotation's only zero is the origin.
  if (reference && problem.kind === 'rotation') return new Float64Array(2);
  return reference && optimum?.status === 'found' ? optimum.x : undefined;
}

/** What the runs of a sweep have in common, once its pilot has settled it. */
export function settingsOf(sweep: Sweep, optimum?: Float64Array): RunSettings {
  const { epochs, passes, pointsPerEpoch, tolerance, weights } = sweep;
  return {
    epochs,
    passes,
    pointsPerEpoch,
    tolerance,
    staysDown: mustStayDown(sweep) || undefined,
    weights,
    optimum,
  };
}

/** Runs stop at the tolerance, so the pilot's costs tell how long each will take. Without them, nothing does. */
export function expectedLengths({
  sweep,
  tunedSteps,
}: Pick<PilotResult, 'sweep' | 'tunedSteps'>): LengthOf | undefined {
  const costs = new Map(tunedSteps.flatMap((one) => (one.cost ? [[seriesKey(one), one.cost]] : [])));
  return costs.size ? (run) => Math.min(costs.get(seriesKey(run)) ?? Infinity, sweep.epochs) : undefined;
}

/** A sweep's optimum, then its pilot, then its runs. A method file that fails stops no other method. */
export async function computeSweep(
  open: OpenProblem,
  sweep: Sweep,
  { solve, run, ...pilot }: SweepSteps,
): Promise<PilotResult & { optimum?: Optimum }> {
  const optimum = sweep.reference && open.staged ? await solve() : undefined;
  const piloted = await runPilot(open, sweep, pilot);
  try {
    await run(piloted, solutionOf(sweep, optimum));
  } catch (error) {
    if (!(error instanceof MethodFailed)) throw error;
    piloted.failures.push(error);
  }
  return { optimum, ...piloted };
}
