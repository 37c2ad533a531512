<script setup lang="ts">
import { Bookmark, ChartLine, ChevronDown, Plus, X } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import type { Comparison, SavedComparison } from '../../src-shared/figures/comparison.ts';
import EmptyState from '../components/EmptyState.vue';
import PopoverButton from '../components/PopoverButton.vue';
import ViewPage from '../components/ViewPage.vue';
import { notify } from '../composables/toasts.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import { idsOf, type Entry } from '../experiments/entries.ts';
import { useExperimentList } from '../experiments/experiment-list.ts';
import ExportButtons from '../export/ExportButtons.vue';
import { host } from '../host/index.ts';
import ComparisonWorkbench from './ComparisonWorkbench.vue';
import { current, origin, startComparison, withExperiments } from './current-comparison.ts';
import DeletedExperiments from './DeletedExperiments.vue';
import ExperimentPicker from './ExperimentPicker.vue';
import SavedComparisons from './SavedComparisons.vue';
import SaveDialog from './SaveDialog.vue';
import { usePresence } from './use-presence.ts';

const MOST_CHIPS = 6;

const route = useRoute();
const router = useRouter();
const { all, byId, entries, withoutStudies } = useExperimentList();
const dialog = ref<'pick' | 'save' | null>(null);

const savedList = useQuery('comparisons.list', () => ({}));
const saved = computed(() => withoutStudies(savedList.data.value));
useLabEvents(({ type }) => type === 'refresh' && savedList.reload());

const ids = computed(() => current.value?.experiments ?? []);
const { present, deleted } = usePresence(() => ids.value);
/** What is left of the comparison. It keeps the deleted experiments, which may yet be restored. */
const shown = computed<Comparison | null>({
  get: () =>
    current.value && present.value.length ? { ...current.value, experiments: present.value } : null,
  set: (changed) => (current.value = changed && { ...changed, experiments: ids.value }),
});
const nameOf = (id: number): string =>
  byId.value.get(id)?.name ?? `${deleted.value.includes(id) ? 'Deleted experiment' : 'Experiment'} ${id}`;

/** A chip is narrow, so a problem of a study has the label that tells it from the study's other problems. */
function chipOf(id: number): string {
  const isOneStudy = (entry: Entry): boolean => ids.value.every((one) => idsOf(entry).includes(one));
  const problems = entries.value.find(isOneStudy)?.problems;
  return problems?.find(({ experiments }) => experiments[0].id === id)?.title ?? nameOf(id);
}

watch(
  () => route.query,
  async (query) => {
    if (route.path !== '/compare' || !Object.keys(query).length) return;
    if (typeof query.ids === 'string')
      startComparison(withExperiments(null, query.ids.match(/\d+/g)?.map(Number) ?? []));
    if (typeof query.saved === 'string') {
      const isStudy = (await host.call('studies.list', {})).some(({ id }) => String(id) === query.saved);
      if (isStudy) return void (await router.replace(`/studies/${query.saved}`));
      const one = (await host.call('comparisons.list', {})).find(({ id }) => String(id) === query.saved);
      if (one) open(one);
      savedList.reload();
    }
    if ('add' in query) dialog.value = 'pick';
    // Going back to the address must not undo what has been changed since.
    await router.replace('/compare');
  },
  { immediate: true },
);

function choose(experiments: number[]): void {
  startComparison(withExperiments(current.value, experiments), experiments.length ? origin.value : null);
  dialog.value = null;
}

function open(one: SavedComparison): void {
  startComparison(one.comparison, one);
}

function adopt(one: SavedComparison): void {
  origin.value = one;
  savedList.reload();
}

async function remove({ id, name, comparison }: SavedComparison): Promise<void> {
  await host.call('comparisons.delete', { id });
  if (origin.value?.id === id) origin.value = null;
  savedList.reload();
  const undo = (): Promise<void> =>
    host.call('comparisons.save', { name, comparison }).then(savedList.reload);
  notify(`Deleted “${name}”.`, { label: 'Undo', run: undo });
}
</script>

<template>
  <ViewPage :title="origin?.name ?? 'Compare'">
    <template v-if="current" #subtitle>
      <span v-for="id in ids.slice(0, MOST_CHIPS)" :key="id" class="chip">
        <RouterLink class="truncate" :to="`/experiments/${id}`" :title="nameOf(id)">{{
          chipOf(id)
        }}</RouterLink>
        <button
          class="quiet"
          :aria-label="`Remove ${nameOf(id)}`"
          @click="choose(ids.filter((other) => other !== id))"
        >
          <X aria-hidden="true" />
        </button>
      </span>
      <span v-if="ids.length > MOST_CHIPS">and {{ ids.length - MOST_CHIPS }} more</span>
    </template>
    <template v-if="current" #actions>
      <button @click="dialog = 'pick'"><Plus aria-hidden="true" />Add…</button>
      <button :disabled="!shown" @click="dialog = 'save'"><Bookmark aria-hidden="true" />Save…</button>
      <PopoverButton v-if="saved.length" label="Open a saved comparison">
        <template #button>Saved<ChevronDown aria-hidden="true" /></template>
        <template #default="{ close }">
          <SavedComparisons :saved="saved" @open="(open($event), close())" @delete="remove" />
        </template>
      </PopoverButton>
      <ExportButtons v-if="shown" :comparison="shown" />
    </template>
    <DeletedExperiments v-if="deleted.length" :ids="deleted" @remove="choose(shown?.experiments ?? [])" />
    <ComparisonWorkbench v-if="shown" v-model="shown" />
    <EmptyState
      v-else-if="!current || deleted.length"
      :icon="ChartLine"
      title="Nothing to compare yet"
      text="Choose saved experiments to draw their curves in one chart and rank them."
    >
      <div class="stack offers">
        <button v-if="all.length" class="primary" @click="dialog = 'pick'">
          <Plus aria-hidden="true" />Choose experiments…
        </button>
        <RouterLink v-else class="button primary" to="/">Try an example</RouterLink>
        <section v-if="saved.length" class="card stack">
          <h2>Saved comparisons</h2>
          <SavedComparisons :saved="saved" @open="open" @delete="remove" />
        </section>
      </div>
    </EmptyState>
    <ExperimentPicker
      v-if="dialog === 'pick'"
      :initial="shown?.experiments ?? []"
      @choose="choose"
      @close="dialog = null"
    />
    <SaveDialog
      v-if="dialog === 'save' && shown"
      :comparison="shown"
      :origin="origin"
      @saved="adopt"
      @close="dialog = null"
    />
  </ViewPage>
</template>

<style scoped>
.chip {
  display: flex;
  align-items: center;
  max-width: 420px;
  padding-left: 9px;
  border: 1px solid var(--border);
  border-radius: 99px;
  background: var(--surface);
  font-size: var(--text-small);
}

.chip a {
  color: var(--text);
  text-decoration: none;
}

.chip button {
  width: 24px;
  height: 22px;
  padding: 0;
  border-radius: 99px;
  color: var(--text-muted);
}

.chip svg {
  width: 13px;
}

.offers {
  gap: 24px;
  align-items: center;
}
</style>
