<script setup lang="ts">
import { Database, FolderOpen } from '@lucide/vue';
import { computed } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import { grouped } from '../../src-shared/text/numbers.ts';
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import EmptyState from '../components/EmptyState.vue';
import QueryState from '../components/QueryState.vue';
import ViewPage from '../components/ViewPage.vue';
import { isDesktop } from '../host/index.ts';
import { titleOf, useDatasetList } from './dataset-list.ts';
import DatasetDetails from './DatasetDetails.vue';
import { chooseDataset } from './open-dataset.ts';

const HOW_TO_OPEN = `Open a LibSVM, CSV, TSV or ARFF file${isDesktop ? ', or drop one on this window' : ''}. It may be compressed with zip, gzip, bzip2 or xz.`;

const route = useRoute();
const router = useRouter();
const list = useDatasetList();
const shown = computed(
  () => list.data.value?.find(({ id }) => String(id) === route.query.id) ?? list.data.value?.[0],
);

async function show(dataset: DatasetRecord | null): Promise<void> {
  // A large file takes a while to read, and the user may have gone on to another page.
  if (dataset && route.path === '/datasets')
    await router.replace({ path: '/datasets', query: { id: dataset.id } });
}
</script>

<template>
  <ViewPage title="Datasets" :subtitle="shown && HOW_TO_OPEN">
    <template v-if="shown" #actions>
      <button @click="chooseDataset().then(show)"><FolderOpen aria-hidden="true" />Open a dataset…</button>
    </template>
    <QueryState v-slot="{ data }" :query="list">
      <div v-if="shown" class="columns">
        <ul class="card" aria-label="Datasets">
          <li v-for="dataset in data" :key="dataset.id">
            <button class="quiet" :aria-current="dataset.id === shown.id" @click="show(dataset)">
              <span class="truncate">{{ titleOf(dataset, data) }}</span>
              <span class="small muted">
                {{ grouped(dataset.summary.rows) }} × {{ grouped(dataset.summary.features) }}
              </span>
            </button>
          </li>
        </ul>
        <DatasetDetails :dataset="shown" @reread="show" />
      </div>
      <EmptyState v-else :icon="Database" title="No datasets yet" :text="HOW_TO_OPEN">
        <button class="primary" @click="chooseDataset().then(show)">
          <FolderOpen aria-hidden="true" />Open a dataset…
        </button>
      </EmptyState>
    </QueryState>
  </ViewPage>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: minmax(160px, 1fr) minmax(0, 3fr);
  gap: var(--gap);
  align-items: start;
}

ul {
  margin: 0;
  padding: 6px;
  list-style: none;
}

li > button {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0;
  width: 100%;
  height: 50px;
  align-content: center;
  padding: 0 10px;
  text-align: left;
}

li .small {
  font-weight: 400;
}

li > button[aria-current='true'] {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
