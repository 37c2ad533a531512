import type { Experiment } from '../sweeps/experiment.ts';
import { isTunedStep } from '../sweeps/expressions.ts';
import { candidatesOf } from '../sweeps/plan.ts';
import { comparisonSchema, type Comparison } from './comparison.ts';

export const AS_IN_THE_PAPER = { centre: 'mean', edits: { toleranceLine: false } } as const;

function isGrid({ kind, sweep, facts }: Experiment): boolean {
  const steps = sweep.step.filter((step) => !isTunedStep(step));
  // An entry with `tune` keeps only the best of its steps.
  const hasSteps = steps.length > 1 && sweep.methods.some(({ tune }) => !tune);
  return kind === 'sweep' && hasSteps && candidatesOf(sweep, facts).length > 1;
}

/** How the app shows an experiment until the user changes something. */
export function openingComparison(experiment: Experiment): Comparison {
  return comparisonSchema.parse({
    experiments: [experiment.id],
    ...(isGrid(experiment) && { view: 'overview' }),
    // A race drops its losers after a seed or two, and a band over so few says nothing.
    ...(experiment.kind === 'tune' && { band: 'none' }),
  });
}

function movedTo(comparison: Comparison, experiment: number): Comparison {
  const { hidden, baseline } = comparison;
  return {
    ...comparison,
    experiments: [experiment],
    hidden: hidden.map((ref) => ({ ...ref, experiment })),
    ...(baseline && { baseline: { ...baseline, experiment } }),
  };
}

/** What an experiment keeps of its comparison. It has no id, since that changes from one database to the next. */
export function chartOf(comparison: Comparison): Comparison {
  return movedTo(comparison, 0);
}

/** Null when nothing was kept, or nothing that this version can read. */
export function keptComparison(experiment: Experiment): Comparison | null {
  const { data } = comparisonSchema.safeParse(experiment.chart);
  return data ? movedTo(data, experiment.id) : null;
}
