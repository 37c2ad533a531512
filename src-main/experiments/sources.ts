import { shortNameOf, type Comparison } from '../../src-shared/figures/comparison.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import type { LabContext } from './context.ts';
import type { Source } from '../analysis/members.ts';
import { columnsFor, metricsOf } from '../analysis/metrics.ts';

export function experimentsOf(context: LabContext, ids: number[]): Experiment[] {
  return [...new Set(ids)].map((id) => context.experiment(id));
}

/** A warning for each experiment that is exported before it is done. */
export function describeIncomplete(experiments: Experiment[]): string[] {
  return experiments
    .filter(({ status }) => status !== 'done')
    .map(
      ({ name, status, runsDone, runsTotal }) =>
        `"${name}" has ${runsDone} of its ${runsTotal} runs (${status}).`,
    );
}

/** Reads what a comparison needs, and no other column. */
export function sourcesOf(context: LabContext, comparison: Comparison): Source[] {
  return experimentsOf(context, comparison.experiments).map((experiment) => ({
    experiment,
    series: context.traces(experiment.id, { columns: columnsFor(comparison) }),
    optimum: context.store.optima.get(experiment.facts.key),
    recorded: context.recordedIn(experiment),
  }));
}

/** Finds the optima that F − F* needs, and refuses a metric that none of the experiments has. */
export async function requireMetric(context: LabContext, { experiments: ids, y }: Comparison): Promise<void> {
  if (!y) return;
  const sources: Omit<Source, 'series'>[] = [];
  for (const experiment of experimentsOf(context, ids)) {
    const isNeeded = y === 'suboptimality' && experiment.sweep.problem.kind === 'linear';
    const stored = context.store.optima.get(experiment.facts.key);
    const optimum =
      stored ?? (isNeeded ? await context.optimum(await context.reopenProblem(experiment)) : null);
    if (isNeeded && optimum && optimum.status !== 'found')
      throw new InputError(`F* is not known for "${experiment.name}". ${optimum.reason}`);
    sources.push({ experiment, optimum, recorded: context.recordedIn(experiment) });
  }
  const metrics = metricsOf(sources);
  if (!metrics.includes(y))
    throw new InputError(
      `${shortNameOf(y)} was not recorded. Choose from: ${metrics.map(shortNameOf).join(', ')}.`,
    );
}
