import { createGlobalState, useLocalStorage } from '@vueuse/core';
import { watch, type Ref } from 'vue';
import { useRoute, useRouter, type LocationQuery } from 'vue-router';
import { asStudy } from '../../src-shared/sweeps/study.ts';
import { scalingRemedy } from '../../src-shared/problems/notices.ts';
import { mended } from '../../src-shared/sweeps/remedies.ts';
import { notifyError } from '../composables/toasts.ts';
import { host } from '../host/index.ts';
import { problemOn } from '../problem/problems.ts';
import { blankDraft, draftOf, recalledDraft, type Draft } from './draft.ts';

/** Outlives the view and the app, so that neither a look elsewhere nor a restart loses what was typed. */
const useKeptDraft = createGlobalState(() =>
  useLocalStorage('sweep-draft', blankDraft(), {
    serializer: { read: recalledDraft, write: JSON.stringify },
    shallow: true,
    listenToStorageChanges: false,
  }),
);

async function draftFor({ file, from, dataset, scaled }: LocationQuery, kept: Draft): Promise<Draft | null> {
  if (typeof file === 'string') return draftOf(await host.call('studies.read', { path: file }));
  // A default name says what varies, so the changed sweep gets one of its own.
  if (from)
    return {
      ...draftOf(asStudy((await host.call('experiments.get', { id: Number(from) })).sweep)),
      name: '',
    };
  const [first] = kept.problems;
  if (!dataset && (first.kind !== 'linear' || first.dataset !== '')) return null;
  const record = (await host.call('datasets.list', {})).find(({ id }) => !dataset || String(id) === dataset);
  if (!record) return null;
  const problem = problemOn(record);
  return {
    ...(dataset ? blankDraft() : kept),
    problems: [scaled ? mended(problem, scalingRemedy(record.summary)) : problem],
  };
}

/**
 * The form's draft, filled from what the address names: `?file=PATH`, `?from=EXPERIMENT` or `?dataset=ID`, perhaps with `&scaled=1`. A draft
 * with no problem yet takes the latest dataset.
 */
export function useDraft(): Ref<Draft> {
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
