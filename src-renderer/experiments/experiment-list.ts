import { createGlobalState } from '@vueuse/core';
import { computed, shallowReactive, shallowRef, type ComputedRef } from 'vue';
import type { SavedComparison } from '../../src-shared/figures/comparison.ts';
import { isActive, type ExperimentSummary, type Progress } from '../../src-shared/sweeps/experiment.ts';
import { countOf, grouped } from '../../src-shared/text/numbers.ts';
import { formatDuration } from '../components/format.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import { entriesOf, sumOf, type Filter, type Sort } from './entries.ts';

export function isResumable({ status }: ExperimentSummary): boolean {
  return status === 'interrupted' || status === 'cancelled' || status === 'failed';
}

/** All experiments and studies, and the progress of those under way, kept current for every view. */
export const useExperimentList = createGlobalState(() => {
  const list = useQuery('experiments.list', () => ({}));
  const studies = useQuery('studies.list', () => ({}));
  const reported = shallowReactive(new Map<number, Progress>());

  useLabEvents((event) => {
    if (event.type === 'progress') reported.set(event.progress.id, event.progress);
    if (event.type === 'experiment' && !isActive(event.experiment.status))
      reported.delete(event.experiment.id);
    if (event.type === 'experiment' || event.type === 'refresh') list.reload();
    if (event.type === 'refresh') studies.reload();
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

  /** How far an experiment, or a study's experiments, have come. `brief` fits the side bar. */
  function describeProgress(experiments: ExperimentSummary[]): {
    fraction: number;
    text: string;
    brief: string;
  } {
    if (experiments.every(({ status }) => status === 'queued'))
      return { fraction: 0, text: 'Waiting in the queue', brief: 'Queued' };
    const each = experiments.map(progressOf);
    if (each.length > 1) {
      const done = experiments.filter(({ status }) => status === 'done').length;
      // The tuning has a progress of its own, which would make the study's bar go back.
      const fraction = sumOf(each, (one) => (one.isPilot ? 0 : one.fraction)) / each.length;
      return {
        fraction,
        text: `${done} of ${countOf(each.length, 'problem')} done`,
        brief: `${done} of ${each.length}`,
      };
    }
    const [{ runsDone, runsTotal, fraction, secondsLeft, isPilot }] = each;
    if (isPilot) return { fraction, text: 'Tuning', brief: 'Tuning' };
    const left = secondsLeft === null ? '' : `${formatDuration(secondsLeft)} left`;
    const runs = `${grouped(runsDone)} of ${grouped(runsTotal)} runs`;
    return { fraction, text: left ? `${runs}, ${left}` : runs, brief: left || 'Running' };
  }

  const all = computed(() => list.data.value ?? []);
  const byId = computed(() => new Map(all.value.map((experiment) => [experiment.id, experiment])));
  // Without the studies, their problems would flash up as separate rows.
  const entries = computed(() =>
    studies.loading.value ? [] : entriesOf(all.value, studies.data.value ?? []),
  );
  /** A study is stored as a saved comparison, but is not listed as one. Until the studies are known, none is listed. */
  const withoutStudies = (saved: SavedComparison[] = []): SavedComparison[] =>
    saved.filter(({ id }) => studies.data.value?.every((study) => study.id !== id));
  return { list, studies, withoutStudies, all, byId, entries, progressOf, describeProgress };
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

/** Outlives the view, so that coming back from an experiment finds the table as it was left. */
export const useTableState = createGlobalState(() => ({
  filter: shallowRef<Filter>({ text: '' }),
  sort: shallowRef<Sort>({ key: 'created', rising: false }),
  selected: shallowRef(new Set<number>()),
  opened: shallowReactive(new Map<string, boolean>()),
}));
