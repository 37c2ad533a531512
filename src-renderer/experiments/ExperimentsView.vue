<script setup lang="ts">
import { ChartLine, FlaskConical, Import, Plus, SearchX, Share, Trash } from '@lucide/vue';
import { computed } from 'vue';
import { grouped, countOf } from '../../src-shared/text/numbers.ts';
import EmptyState from '../components/EmptyState.vue';
import QueryState from '../components/QueryState.vue';
import ViewPage from '../components/ViewPage.vue';
import { chooseExperimentsToImport, deleteExperiments, packExperiments } from './experiment-actions.ts';
import { filterEntries, sortEntries } from './entries.ts';
import { useExperimentList, useTableState } from './experiment-list.ts';
import ExperimentFilters from './ExperimentFilters.vue';
import ExperimentsTable from './ExperimentsTable.vue';
import QuestionDialog from './QuestionDialog.vue';
import TrashButton from './TrashButton.vue';

const { list, all, entries } = useExperimentList();
const { filter, sort, selected, opened } = useTableState();

const sorted = computed(() => sortEntries(entries.value, sort.value));
const rows = computed(() => filterEntries(sorted.value, filter.value));
const chosen = computed(() => all.value.filter(({ id }) => selected.value.has(id)).reverse());
const comparison = computed(() => ({
  path: chosen.value.every(({ kind }) => kind === 'map') ? '/maps' : '/compare',
  query: { ids: chosen.value.map(({ id }) => id).join(',') },
}));

const subtitle = computed(() => {
  const studies = entries.value.filter(({ study }) => study).length;
  const single = entries.value.length - studies;
  const counts = [single && countOf(single, 'experiment'), studies && countOf(studies, 'study', 'studies')];
  const total = counts.filter(Boolean).join(' and ');
  if (rows.value.length < entries.value.length) return `Showing ${grouped(rows.value.length)} of ${total}.`;
  return total && `${total}. Select several to overlay their curves.`;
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
      <template v-if="entries.length">
        <ExperimentFilters v-model="filter" :experiments="all" />
        <ExperimentsTable
          v-if="rows.length"
          v-model:sort="sort"
          v-model:selected="selected"
          :entries="rows"
          :opened="opened"
          @open="(entry, isOpen) => opened.set(entry.to, isOpen)"
        />
        <EmptyState v-else :icon="SearchX" title="No experiment matches">
          <button @click="filter = { text: '' }">Clear the search and filters</button>
        </EmptyState>
      </template>
      <EmptyState
        v-else-if="!all.length"
        :icon="FlaskConical"
        title="No experiments yet"
        text="Every experiment and study that you run is saved here."
      >
        <RouterLink class="button" to="/">Try an example</RouterLink>
        <RouterLink class="button primary" to="/sweep"><Plus aria-hidden="true" />Set up a sweep</RouterLink>
      </EmptyState>
    </QueryState>
    <QuestionDialog />
  </ViewPage>
</template>
