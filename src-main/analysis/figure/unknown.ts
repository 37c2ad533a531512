import type { Comparison } from '../../../src-shared/figures/comparison.ts';
import type { Figure } from '../../../src-shared/figures/figure.ts';
import { METRIC_LABELS } from '../../../src-shared/figures/labels.ts';
import { groupBy, problemLabel, type Source } from '../members.ts';
import { offers } from '../metrics.ts';

const MOST_NAMED = 3;

export function listOf(names: string[]): string {
  const rest = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.slice(0, MOST_NAMED).join('; ') + rest;
}

const problemsOf = (sources: Source[]): Source[] =>
  [...groupBy(sources, ({ experiment }) => experiment.facts.key).values()].map(([first]) => first);

/** Why some experiments cannot show what was asked for. An optimum belongs to a problem, so those are named. */
export function unknownIn(
  { y, guarantee }: Comparison,
  sources: Source[],
): Pick<Figure, 'warnings' | 'unsolved'> {
  const isSolvable = ({ experiment }: Source): boolean => experiment.sweep.problem.kind === 'linear';
  const lacking = y ? sources.filter((source) => !offers(source, y)) : [];
  const needsOptimum = y === 'suboptimality' ? lacking.filter(isSolvable) : [];
  const open = problemsOf(
    (guarantee ? sources : needsOptimum).filter((one) => isSolvable(one) && !one.optimum),
  );
  const unsolved = open.length > 0 && {
    warning: `F* is not known yet for ${listOf(open.map(({ experiment }) => problemLabel(experiment)))}.`,
    experiments: open.map(({ experiment }) => experiment.id),
  };
  const failed = problemsOf(needsOptimum).flatMap(({ experiment, optimum }) =>
    optimum && optimum.status !== 'found'
      ? `F* is not known for ${problemLabel(experiment)}. ${optimum.reason}`
      : [],
  );
  const others = lacking.filter((source) => !needsOptimum.includes(source));
  const names = listOf(others.map(({ experiment }) => `“${experiment.name}”`));
  const unrecorded = y && others.length ? [`${METRIC_LABELS[y]} is not known for ${names}.`] : [];
  return {
    warnings: [...(unsolved ? [unsolved.warning] : []), ...failed, ...unrecorded],
    ...(unsolved && { unsolved }),
  };
}
