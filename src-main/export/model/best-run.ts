import { comparisonSchema } from '../../../src-shared/figures/comparison.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { seriesKey, type RunResult, type RunSpec } from '../../../src-shared/sweeps/run.ts';
import { convergenceOf } from '../../../src-shared/sweeps/trace.ts';
import { buildRanking } from '../../analysis/ranking/build-ranking.ts';
import type { LabContext } from '../../experiments/context.ts';
import { sourcesOf } from '../../experiments/sources.ts';
import { keptWeights } from '../../experiments/identity.ts';

/** The run that ends lowest in the series that ranks first. The test set plays no part in the choice. */
export function bestOf(context: LabContext, { id }: Experiment, runs: RunSpec[]): RunSpec {
  const offered = new Set(runs.map(seriesKey));
  const comparison = comparisonSchema.parse({ experiments: [id] });
  const rows =
    offered.size > 1 ? buildRanking(comparison, sourcesOf(context, comparison)).groups[0]?.rows : [];
  const series = rows?.find(({ ref }) => offered.has(ref.series))?.ref.series ?? seriesKey(runs[0]);
  const ends = runs
    .filter((run) => seriesKey(run) === series)
    .map((run) => {
      const outcome = context.store.runs.outcome(id, run);
      const end = outcome && outcome.status !== 'diverged' ? convergenceOf(outcome.trace).at(-1) : undefined;
      return { run, end: end ?? Infinity };
    });
  return ends.reduce((best, other) => (other.end < best.end ? other : best)).run;
}

/** The best run among those whose weights are stored. */
export function bestRun(context: LabContext, experiment: Experiment, runs: RunSpec[]): RunResult {
  const best = bestOf(context, experiment, keptWeights(context.store, experiment, runs));
  return context.store.runs.get(experiment.id, best) as RunResult;
}
