// Finds F* after an experiment's runs, where the runs alone do not show whether they have converged.
import { needsOptimum } from '../analysis/ranking/convergence.ts';
import type { Store } from '../store/store.ts';
import { solveProblem } from '../sweeps/open-problem.ts';
import type { OpenProblem } from '../sweeps/opened.ts';

/**
 * The solver may make this share of the runs' passes over the data, since its passes are several times slower than the
 * kernel's. It may always visit so many entries of the matrix, which is enough to solve a small problem.
 */
const ALLOWANCE = { share: 1 / 20, visits: 1e8 };

/** It never throws: without F* the answer is only more cautious. */
export async function checkOptimum(
  store: Store,
  id: number,
  open: OpenProblem,
  signal: AbortSignal,
): Promise<void> {
  try {
    const experiment = store.experiments.get(id);
    const { kind, shard, facts } = experiment;
    if (!open.staged || kind === 'map' || shard || store.optima.get(facts.key)) return;
    const series = store.runs.traces(id, { columns: ['objective', 'gradientNorm'] });
    if (!needsOptimum({ experiment, series })) return;
    const points = series
      .flatMap(({ runs }) => runs)
      .reduce((sum, { trace }) => sum + (trace.objective?.length ?? 0), 0);
    const passes = Math.max(
      (ALLOWANCE.share * points) / experiment.sweep.pointsPerEpoch,
      ALLOWANCE.visits / (facts.nonzeros + facts.n + 8 * facts.features),
    );
    const optimum = await solveProblem(open, { passes, signal });
    // A later solve with the full budget may succeed, so a failure is not stored.
    if (optimum.status !== 'not-found') store.optima.put(facts.key, optimum);
  } catch {
    // The runs are stored, and a cancelled or failed solve takes nothing from them.
  }
}
