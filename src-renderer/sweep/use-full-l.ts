import { computed, type ComputedRef } from 'vue';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { needsFullL } from '../../src-shared/sweeps/plan.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { useQuery } from '../composables/use-query.ts';

/** The facts, with `fullL` if a step of the sweep needs it; null until that is known. */
export function useFullL(
  facts: () => ProblemFacts | null,
  sweep: () => Sweep | null,
): ComputedRef<ProblemFacts | null> {
  const needy = computed(() => {
    const current = sweep();
    return current && facts() && needsFullL(current) ? current.problem : null;
  });
  const { data } = useQuery(
    'problems.fullL',
    () => (needy.value?.kind === 'linear' ? { problem: needy.value } : null),
    { debounceMs: 120 },
  );
  return computed(() => {
    const known = facts();
    if (!known || !needy.value) return known;
    if (needy.value.kind !== 'linear') return { ...known, fullL: known.L };
    return data.value?.key === known.key ? { ...known, fullL: data.value.fullL } : null;
  });
}
