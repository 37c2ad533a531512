<script setup lang="ts">
import { ChartLine, FlaskConical, Import, Plus, SearchX, Share, Trash } from '@lucide/vue';
import { computed } from 'vue';
import { grouped, countOf } from '../../src-shared/text/numbers.ts';
import EmptyState from '../components/EmptyState.vue';
import QueryState from '../components/QueryState.vue';
import ViewPage from '../components/ViewPage.vue';
import { chooseExperimentsToImport, deleteExperiments, packExperiments } from './experiment-actions.ts';
import { useExperimentList } from './experiment-list.ts';
import { filterExperiments, sortExperiments, useTableState } from './experiment-search.ts';
import ExperimentFilters from './ExperimentFilters.vue';
import ExperimentsTable from './ExperimentsTable.vue';
import QuestionDialog from './QuestionDialog.vue';
import TrashButton from './TrashButton.vue';

const { list, all } = useExperimentList();
const { filter, sort, selected } = useTableState();

const sorted = computed(() => sortExperiments(all.value, sort.value));
const rows = computed(() => filterExperiments(sorted.value, filter.value));
const chosen = computed(() => all.value.filter(({ id }) => selected.value.has(id)).reverse());
const comparison = computed(() => ({
  path: chosen.value.every(({ kind }) => kind === 'map') ? '/maps' : '/compare',
  query: { ids: chosen.value.map(({ id }) => id).join(',') },
}));

const subtitle = computed(() => {
  const total = countOf(all.value.length, 'experiment');
  if (rows.value.length < all.value.length) return `${grouped(rows.value.length)} of ${total}`;
  return all.value.length ? `${total}. Tick some to overlay them.` : undefined;
});
</script>

<template>
  <ViewPage title="Experiments" :subtitle="subtitle">
    <template #actions>
      <template v-if="chosen.length">
        <span class="muted">{{ grouped(chosen.length) }} selected</span>
        <button class="quiet" @click="selected = new Set()">Clear</button>
        <button class="danger" @click="deleteExperiments(chosen)"><Trash aria-hidden="true" />Delete</button>
        <button @click="packExperiments(chosen)"><Share aria-hidden="true" />Export…</button>
        <RouterLink class="button primary" :to="comparison"
          ><ChartLine aria-hidden="true" />Overlay</RouterLink
        >
      </template>
      <template v-else
        ><TrashButton /><button @click="chooseExperimentsToImport">
          <Import aria-hidden="true" />Import…
        </button></template
      >
    </template>
    <QueryState :query="list">
      <template v-if="all.length">
        <ExperimentFilters v-model="filter" :experiments="all" />
        <ExperimentsTable v-if="rows.length" v-model:sort="sort" v-model:selected="selected" :rows="rows" />
        <EmptyState v-else :icon="SearchX" title="No experiment matches">
          <button @click="filter = { text: '' }">Clear the search and filters</button>
        </EmptyState>
      </template>
      <EmptyState
        v-else
        :icon="FlaskConical"
        title="No experiments yet"
        text="Every sweep that you run is saved here."
      >
        <RouterLink class="button" to="/">Try an example</RouterLink>
        <RouterLink class="button primary" to="/sweep"><Plus aria-hidden="true" />Set up a sweep</RouterLink>
      </EmptyState>
    </QueryState>
    <QuestionDialog />
  </ViewPage>
</template>
