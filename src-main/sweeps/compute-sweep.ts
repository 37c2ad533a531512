import type { Optimum, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { checkSweep, planRuns, type TunedStep } from '../../src-shared/sweeps/plan.ts';
import { runKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { iterationAt } from '../../src-shared/sweeps/trace.ts';
import { unusedWeightsNotice } from '../../src-shared/sweeps/unused-weights.ts';
import { solveJob } from '../optimum/jobs.ts';
import { solutionOf } from '../optimum/solution.ts';
import type { RunSettings } from '../solver/batch.ts';
import { inThread } from '../threads/thread.ts';
import { withFullL } from './full-smoothness.ts';
import { MethodFailed, tuneSurvivors } from './method-failed.ts';
import { openProblem } from './open-problem.ts';
import { runAll } from './runner.ts';

export interface SweepOptions {
  /** Threads to use; by default one for each core. */
  workers?: number;
  signal?: AbortSignal;
  /** If it throws, the sweep ends and the call rejects with that error. */
  onProgress?: (fraction: number) => void;
}

export interface SweepResult {
  /** With every default filled in. */
  sweep: Sweep;
  facts: ProblemFacts;
  /** What the reader had to decide about the dataset. */
  notices: string[];
  /** With `reference: true`, on a dataset. */
  optimum?: Optimum;
  /** What the pilot chose, for `step: "tuned"`. */
  tunedSteps: TunedStep[];
  /** The iteration of each trace point. */
  iterations: number[];
  runs: RunResult[];
}

/** The share of the progress that a pilot takes. */
const PILOT_SHARE = 0.5;

/** A sweep from its data to its runs, in memory. A method file that fails is left out, and named in `failure`. */
export async function computeSweep(
  sweep: Sweep,
  { workers, signal, onProgress }: SweepOptions,
): Promise<{ result: SweepResult; failure?: MethodFailed }> {
  const open = await withFullL(await openProblem(sweep.problem, { signal }), sweep, signal);
  const { facts } = open;
  // Refuses a sweep that is too large before its pilot runs.
  checkSweep(sweep, facts);

  function compute(
    runs: RunSpec[],
    settings: RunSettings,
    [from, to]: number[],
    into: Map<string, RunResult>,
  ): Promise<void> {
    return runAll(open, runs, {
      ...settings,
      weights: sweep.weights,
      workers,
      signal,
      onRuns: (ended) => ended.forEach((run) => into.set(runKey(run), run)),
      onProgress: (fraction) => onProgress?.(from + fraction * (to - from)),
    });
  }

  const pilot = await tuneSurvivors(sweep, facts, async (runs, round) => {
    const ended = new Map<string, RunResult>();
    await compute(
      runs,
      round,
      round.span.map((share) => share * PILOT_SHARE),
      ended,
    );
    return runs.flatMap((run) => ended.get(runKey(run)) ?? []);
  });
  const { optimum, x } = sweep.reference
    ? await solutionOf(open, (staged) => inThread(solveJob, { staged }, { signal }))
    : {};
  const plan = planRuns(sweep, facts, pilot.tuned);
  const ended = new Map<string, RunResult>();
  const failures = pilot.failure ? [pilot.failure] : [];
  await compute(plan, { ...sweep, optimum: x }, [pilot.tuned.length ? PILOT_SHARE : 0, 1], ended).catch(
    (error) => {
      if (!(error instanceof MethodFailed)) throw error;
      failures.push(error);
    },
  );

  const { epochs, pointsPerEpoch } = sweep;
  const result = {
    sweep,
    facts,
    notices: [...(open.summary?.notices ?? []), unusedWeightsNotice(sweep) ?? []].flat(),
    optimum,
    tunedSteps: pilot.tuned,
    iterations: Array.from({ length: epochs * pointsPerEpoch + 1 }, (_, point) =>
      iterationAt(point, facts.n, pointsPerEpoch),
    ),
    runs: plan.flatMap((run) => ended.get(runKey(run)) ?? []),
  };
  return { result, failure: failures.length ? new MethodFailed(failures) : undefined };
}
