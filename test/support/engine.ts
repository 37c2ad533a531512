import { planRuns } from '../../src-shared/sweeps/plan.ts';
import { runKey } from '../../src-shared/sweeps/run.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { openProblem } from '../../src-main/sweeps/open-problem.ts';
import { runAll } from '../../src-main/sweeps/runner.ts';

/** Runs a sweep on real workers, with no store, and returns its runs in the plan's order. */
export async function runInMemory(input, options = {}) {
  const sweep = sweepSchema.parse({ ...input, problem: { kind: 'linear', ...input.problem } });
  const open = await openProblem(sweep.problem);
  const plan = planRuns(sweep, open.facts);
  const results = new Map();
  const onRuns = (runs) => runs.forEach((run) => results.set(runKey(run), run));
  await runAll(open, plan, { ...sweep, onRuns, ...options });
  return { open, runs: plan.map((run) => results.get(runKey(run))) };
}
