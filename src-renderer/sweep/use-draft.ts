import { createGlobalState, useLocalStorage } from '@vueuse/core';
import { ref, watch, type Ref } from 'vue';
import { useRoute, useRouter, type LocationQuery } from 'vue-router';
import { problemAsWritten } from '../../src-shared/figures/names.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { asStudy } from '../../src-shared/sweeps/study.ts';
import { notifyError } from '../composables/toasts.ts';
import { host } from '../host/index.ts';
import { comparedOn } from '../problem/problems.ts';
import { comparisonDraft, draftOf, recalledDraft, type Draft } from './draft.ts';

/** Outlives the view and the app, so that neither a look elsewhere nor a restart loses what was typed. */
const useKeptDraft = createGlobalState(() =>
  useLocalStorage('sweep-draft', comparisonDraft(), {
    serializer: { read: recalledDraft, write: JSON.stringify },
    shallow: true,
    listenToStorageChanges: false,
  }),
);

function draftToRunAgain(experiments: Experiment[]): Draft {
  // As 1/n, γ follows a change of the dataset or of the rows held out.
  const study = { ...asStudy(experiments[0].sweep), problems: experiments.map(problemAsWritten) };
  // A default name says what varies, so the changed sweep gets one of its own.
  return { ...draftOf(study), name: '' };
}

async function draftFor({ file, from, dataset }: LocationQuery, kept: Draft): Promise<Draft | null> {
  if (typeof file === 'string') return draftOf(await host.call('studies.read', { path: file }));
  if (typeof from === 'string') {
    const ids = from.split(',').map(Number);
    return draftToRunAgain(await Promise.all(ids.map((id) => host.call('experiments.get', { id }))));
  }
  const [first] = kept.problems;
  if (!dataset && (first.kind !== 'linear' || first.dataset !== '')) return null;
  const record = (await host.call('datasets.list', {})).find(({ id }) => !dataset || String(id) === dataset);
  if (!record) return null;
  return comparisonDraft([comparedOn(record, dataset ? undefined : first)]);
}

interface DraftState {
  draft: Ref<Draft>;
  /** How often the whole draft has been replaced. As a key, it clears the fields of text that could not be read. */
  fills: Ref<number>;
  fill(draft: Draft): void;
}

/**
 * The form's draft, filled from what the address names: `?file=PATH`, `?from=EXPERIMENT,…` or `?dataset=ID`. A draft with no
 * problem yet takes the latest dataset.
 */
export function useDraft(): DraftState {
  const draft = useKeptDraft();
  const fills = ref(0);
  const route = useRoute();
  const router = useRouter();

  function fill(next: Draft): void {
    draft.value = next;
    fills.value++;
  }

  watch(
    () => route.query,
    async (query) => {
      if (route.path !== '/sweep') return;
      const next = await draftFor(query, draft.value).catch(notifyError);
      const isNamed = Object.keys(query).length > 0;
      if (next && isNamed) fill(next);
      else if (next) draft.value = { ...draft.value, problems: next.problems };
      // Going back to the address must not undo what has been typed since.
      if (route.path === '/sweep' && isNamed) await router.replace('/sweep');
    },
    { immediate: true },
  );
  return { draft, fills, fill };
}
