import type { Comparison } from '../../src-shared/figures/comparison.ts';
import type { FigureWithNotices } from '../../src-shared/figures/notices.ts';
import { useExperimentChanges } from '../composables/use-lab-events.ts';
import { useQuery, type Query } from '../composables/use-query.ts';

/** A drag changes the comparison on every frame. */
const SETTLE_MS = 40;

/** A comparison's figure, which fills in while its experiments run. */
export function useFigure(comparison: () => Comparison): Query<FigureWithNotices> {
  const figure = useQuery('comparisons.figure', () => ({ comparison: comparison() }), {
    debounceMs: SETTLE_MS,
  });
  useExperimentChanges(() => comparison().experiments, figure.reload);
  return figure;
}
