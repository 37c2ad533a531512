import type { Optimum } from '../../src-shared/problems/problem.ts';
import type { TunedStep } from '../../src-shared/sweeps/plan.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { MethodFailed } from './method-failed.ts';
import type { OpenProblem } from './opened.ts';
import { runPilot, type PilotOptions } from './pilot.ts';

/** The steps in which the library, which keeps its results in memory, differs from the queue, which stores them. */
export interface SweepSteps extends PilotOptions {
  /** Finds the optimum of a linear problem. */
  solve(staged: NonNullable<OpenProblem['staged']>): Promise<Optimum>;
  /** Does the sweep's runs. They measure from `solution`, the x* of a sweep with `reference: true`, if one was found. */
  run(tunedSteps: TunedStep[], solution?: Float64Array): Promise<void>;
}

/** A sweep's optimum, then its pilot, then its runs. A method file that fails stops no other method. */
export async function computeSweep(
  open: OpenProblem,
  sweep: Sweep,
  { solve, run, ...pilot }: SweepSteps,
): Promise<{ optimum?: Optimum; tunedSteps: TunedStep[]; failures: MethodFailed[] }> {
  const optimum = sweep.reference && open.staged ? await solve(open.staged) : undefined;
  // The rotation's only zero is the origin.
  const origin = sweep.reference && !open.staged ? new Float64Array(open.facts.features) : undefined;
  const { tunedSteps, failures } = await runPilot(open, sweep, pilot);
  try {
    await run(tunedSteps, optimum?.status === 'found' ? optimum.x : origin);
  } catch (error) {
    if (!(error instanceof MethodFailed)) throw error;
    failures.push(error);
  }
  return { optimum, tunedSteps, failures };
}
