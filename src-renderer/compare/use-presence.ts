import { computedAsync } from '@vueuse/core';
import { computed, type ComputedRef } from 'vue';
import { useExperimentList } from '../experiments/experiment-list.ts';
import { host } from '../host/index.ts';

/** Which of these experiments are there, and which have been deleted. One that is not known yet is in neither list. */
export function usePresence(ids: () => number[]): Record<'present' | 'deleted', ComputedRef<number[]>> {
  const { byId } = useExperimentList();
  // The list lags behind experiments that have just been started, so the lab is asked about those that it lacks.
  const answers = computedAsync(async () => {
    const unlisted = ids().filter((id) => !byId.value.has(id));
    const calls = await Promise.allSettled(unlisted.map((id) => host.call('experiments.get', { id })));
    return new Map(unlisted.map((id, index) => [id, calls[index].status === 'fulfilled']));
  });
  const isThere = (id: number): boolean | undefined => byId.value.has(id) || answers.value?.get(id);
  return {
    present: computed(() => ids().filter(isThere)),
    deleted: computed(() => ids().filter((id) => isThere(id) === false)),
  };
}
