import { planRuns } from '../../src-shared/sweeps/plan.ts';
import type { Optimum, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { runKey, type RunResult } from '../../src-shared/sweeps/run.ts';
import { iterationAt } from '../../src-shared/sweeps/trace.ts';
import { sweepSchema, type Sweep, type SweepInput } from '../../src-shared/sweeps/sweep.ts';
import { validate } from '../../src-shared/text/validation.ts';
import { inThread } from '../threads/thread.ts';
import { openProblem } from './open-problem.ts';
import { runAll } from './runner.ts';
import { readSweepFile } from './sweep-file.ts';
import { solveJob } from '../optimum/jobs.ts';
import { solutionOf } from '../optimum/solution.ts';

export interface SweepOptions {
  /** Threads to use; by default one for each core. */
  workers?: number;
  signal?: AbortSignal;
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
  /** The iteration of each trace point. */
  iterations: number[];
  runs: RunResult[];
}

/** Runs a sweep file, or the same as an object, on worker threads. It stores nothing. */
export async function runSweep(
  source: string | SweepInput,
  options: SweepOptions = {},
): Promise<SweepResult> {
  const { signal } = options;
  const sweep =
    typeof source === 'string' ? await readSweepFile(source) : validate(sweepSchema, source, 'runSweep');
  const open = await openProblem(sweep.problem, { signal });
  const { facts } = open;
  const plan = planRuns(sweep, facts);

  const { optimum, x } = sweep.reference
    ? await solutionOf(open, (staged) => inThread(solveJob, { staged }, { signal }))
    : {};
  const results = new Map<string, RunResult>();
  await runAll(open, plan, {
    ...sweep,
    ...options,
    optimum: x,
    onRuns: (runs) => runs.forEach((run) => results.set(runKey(run), run)),
  });

  const points = sweep.epochs * sweep.pointsPerEpoch + 1;
  return {
    sweep,
    facts,
    notices: open.summary?.notices ?? [],
    optimum,
    iterations: Array.from({ length: points }, (_, point) =>
      iterationAt(point, facts.n, sweep.pointsPerEpoch),
    ),
    runs: plan.flatMap((run) => results.get(runKey(run)) ?? []),
  };
}
