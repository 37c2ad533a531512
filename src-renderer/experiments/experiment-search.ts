import { createGlobalState } from '@vueuse/core';
import { shallowRef } from 'vue';
import type { ExperimentStatus, ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { isLossName, LOSS } from '../../src-shared/problems/losses.ts';

export type SortKey = 'name' | 'dataset' | 'loss' | 'status' | 'runsTotal' | 'createdAt';

export interface Sort {
  key: SortKey;
  rising: boolean;
}

export interface Filter {
  /** Every word must occur in the name, dataset, loss, tags or notes. */
  text: string;
  status?: ExperimentStatus;
  dataset?: string;
  tag?: string;
}

/** Puts "run 9" before "run 10". */
export const natural = new Intl.Collator('en', { numeric: true, sensitivity: 'base' }).compare;

export function lossOf({ loss }: ExperimentSummary): string {
  return isLossName(loss) ? LOSS[loss].label : (loss ?? '');
}

export function filterExperiments(
  all: ExperimentSummary[],
  { text, status, dataset, tag }: Filter,
): ExperimentSummary[] {
  const words = text.toLowerCase().split(/\s+/);
  return all.filter((one) => {
    if ((status && one.status !== status) || (dataset && one.dataset !== dataset)) return false;
    if (tag && !one.tags.includes(tag)) return false;
    const haystack = [`#${one.id}`, one.name, one.dataset, one.loss, one.notes, ...one.tags]
      .join(' ')
      .toLowerCase();
    return words.every((word) => haystack.includes(word));
  });
}

export function sortExperiments(all: ExperimentSummary[], { key, rising }: Sort): ExperimentSummary[] {
  const sign = rising ? 1 : -1;
  return all.toSorted((a, b) => sign * (natural(String(a[key] ?? ''), String(b[key] ?? '')) || a.id - b.id));
}

/** Outlives the view, so that coming back from an experiment finds the table as it was left. */
export const useTableState = createGlobalState(() => ({
  filter: shallowRef<Filter>({ text: '' }),
  sort: shallowRef<Sort>({ key: 'createdAt', rising: false }),
  selected: shallowRef(new Set<number>()),
}));
