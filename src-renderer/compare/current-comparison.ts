import { shallowRef } from 'vue';
import {
  comparisonSchema,
  type Comparison,
  type SavedComparison,
} from '../../src-shared/figures/comparison.ts';
import { router } from '../router.ts';

/** What the Compare view shows. It outlives the view, so that a look elsewhere loses nothing. */
export const current = shallowRef<Comparison | null>(null);
/** The saved comparison that `current` began as. */
export const origin = shallowRef<SavedComparison | null>(null);

export function startComparison(comparison: Comparison | null, saved: SavedComparison | null = null): void {
  current.value = comparison;
  origin.value = saved;
}

/** Keeps the comparison's settings, but none that refer to an experiment that has left it. */
export function withExperiments(comparison: Comparison | null, experiments: number[]): Comparison | null {
  if (!experiments.length) return null;
  const { hidden = [], baseline } = comparison ?? {};
  return comparisonSchema.parse({
    ...comparison,
    // An overview is of one grid.
    ...(comparison?.view === 'overview' && experiments.length > 1 && { view: undefined, bestSteps: true }),
    experiments,
    hidden: hidden.filter(({ experiment }) => experiments.includes(experiment)),
    baseline: baseline && experiments.includes(baseline.experiment) ? baseline : undefined,
    xRange: undefined,
    yRange: undefined,
  });
}

/** Carries a chart over to the Compare view, and asks there what to add to it. */
export async function openComparison(comparison: Comparison): Promise<void> {
  startComparison(comparison);
  await router.push({ path: '/compare', query: { add: null } });
}
