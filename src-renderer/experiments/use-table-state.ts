import { createGlobalState } from '@vueuse/core';
import { shallowRef } from 'vue';
import type { Filter, Sort } from './experiment-search.ts';

/** Outlives the view, so that coming back from an experiment finds the table as it was left. */
export const useTableState = createGlobalState(() => ({
  filter: shallowRef<Filter>({ text: '' }),
  sort: shallowRef<Sort>({ key: 'createdAt', rising: false }),
  selected: shallowRef(new Set<number>()),
}));
