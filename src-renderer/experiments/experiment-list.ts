import { createGlobalState } from '@vueuse/core';
import { computed, shallowReactive, type ComputedRef } from 'vue';
import { isActive, type ExperimentSummary, type Progress } from '../../src-shared/sweeps/experiment.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';

export function isResumable({ status }: ExperimentSummary): boolean {
  return status === 'interrupted' || status === 'cancelled' || status === 'failed';
}

/** All experiments and the progress of those under way, kept current for every view. */
export const useExperimentList = createGlobalState(() => {
  const list = useQuery('experiments.list', () => ({}));
  const reported = shallowReactive(new Map<number, Progress>());

  useLabEvents((event) => {
    if (event.type === 'progress') reported.set(event.progress.id, event.progress);
    if (event.type === 'experiment' && !isActive(event.experiment.status))
      reported.delete(event.experiment.id);
    if (event.type === 'experiment' || event.type === 'refresh') list.reload();
  });

  /** A sweep that another process runs reports nothing here, so its stored runs stand in. */
  function progressOf({ id, runsDone, runsTotal }: ExperimentSummary): Progress {
    return (
      reported.get(id) ?? {
        id,
        runsDone,
        runsTotal,
        fraction: runsDone / (runsTotal || 1),
        secondsLeft: null,
      }
    );
  }

  const all = computed(() => list.data.value ?? []);
  const byId = computed(() => new Map(all.value.map((experiment) => [experiment.id, experiment])));
  return { list, all, byId, progressOf };
});

/** Those of these experiments that are running or queued, the running ones first. */
export function useActiveExperiments(ids: () => number[]): ComputedRef<ExperimentSummary[]> {
  const { byId } = useExperimentList();
  return computed(() =>
    ids()
      .flatMap((id) => byId.value.get(id) ?? [])
      .filter(({ status }) => isActive(status))
      .sort((a, b) => Number(a.status === 'queued') - Number(b.status === 'queued')),
  );
}
