import { createGlobalState } from '@vueuse/core';
import { shallowRef, watch, type ShallowRef } from 'vue';
import { useRoute, useRouter, type LocationQuery } from 'vue-router';
import { notifyError } from '../composables/toasts.ts';
import { host } from '../host/index.ts';
import { problemOn } from '../problem/problems.ts';
import { blankDraft, draftOf, type Draft } from './draft.ts';

/** Outlives the view, so that a look elsewhere loses nothing that was typed. */
const useKeptDraft = createGlobalState(() => shallowRef(blankDraft()));

async function draftFor({ file, from, dataset }: LocationQuery, kept: Draft): Promise<Draft | null> {
  if (typeof file === 'string') return draftOf(await host.call('sweeps.read', { path: file }));
  if (from) {
    const { sweep, name } = await host.call('experiments.get', { id: Number(from) });
    return { ...draftOf(sweep), name: `${name.replace(/ \(again\)$/, '')} (again)` };
  }
  const hasProblem = kept.problem.kind === 'rotation' || kept.problem.dataset !== '';
  if (hasProblem && !dataset) return null;
  const record = (await host.call('datasets.list', {})).find(({ id }) => !dataset || String(id) === dataset);
  return record ? { ...(dataset ? blankDraft() : kept), problem: problemOn(record) } : null;
}

/**
 * The form's draft, filled from what the address names: `?file=PATH`, `?from=EXPERIMENT` or `?dataset=ID`. A draft
 * with no problem yet takes the latest dataset.
 */
export function useDraft(): ShallowRef<Draft> {
  const draft = useKeptDraft();
  const route = useRoute();
  const router = useRouter();
  watch(
    () => route.query,
    async (query) => {
      if (route.path !== '/sweep') return;
      draft.value = (await draftFor(query, draft.value).catch(notifyError)) ?? draft.value;
      // Going back to the address must not undo what has been typed since.
      if (route.path === '/sweep' && Object.keys(query).length) await router.replace('/sweep');
    },
    { immediate: true },
  );
  return draft;
}
