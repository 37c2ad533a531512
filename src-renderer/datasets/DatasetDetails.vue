<script setup lang="ts">
import { Play, SlidersHorizontal, Trash } from '@lucide/vue';
import { computed } from 'vue';
import { grouped, countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import { scalingRemedy } from '../../src-shared/problems/notices.ts';
import { REMEDIES } from '../../src-shared/sweeps/remedies.ts';
import { isRegression } from '../../src-shared/problems/labels.ts';
import ActionMenu from '../components/ActionMenu.vue';
import { notify } from '../composables/toasts.ts';
import { host } from '../host/index.ts';
import { useDatasetList } from './dataset-list.ts';
import DatasetNotices from './DatasetNotices.vue';
import LabelPicker from './LabelPicker.vue';
import { recallPositiveLabels, rememberPositiveLabels } from './labels.ts';
import { reviewDataset } from './open-dataset.ts';

const { dataset } = defineProps<{ dataset: DatasetRecord }>();
const emit = defineEmits<{ reread: [dataset: DatasetRecord | null] }>();

const figures = computed(() => {
  const { rows, features, nonzeros, maxSquaredRowNorm, format, indexBase } = dataset.summary;
  return {
    'Rows, n': grouped(rows),
    'Features, N': grouped(features),
    'Non-zeros': grouped(nonzeros),
    Density: `${formatNumber((100 * nonzeros) / (rows * features || 1))}%`,
    'max ‖aᵢ‖²': formatNumber(maxSquaredRowNorm, 5),
    Format: format === 'libsvm' ? `LibSVM, ${indexBase}-based` : format === 'arff' ? 'ARFF' : 'Table',
  };
});

async function reread(): Promise<void> {
  emit('reread', await reviewDataset(dataset.path, dataset.read));
}

async function forget(): Promise<void> {
  const { id, name } = dataset;
  await host.call('datasets.forget', { id });
  useDatasetList().reload();
  notify(`Removed ${name} from the list. The file and its experiments are not deleted.`);
}

const menu = [
  { label: 'Change how it is read…', icon: SlidersHorizontal, run: reread },
  { label: 'Remove from the list', icon: Trash, run: forget, isDestructive: true },
];
</script>

<template>
  <section class="card stack" aria-label="Dataset details">
    <div class="row">
      <div class="title">
        <h2 class="truncate">{{ dataset.name }}</h2>
        <p class="small muted truncate" :title="dataset.path">{{ dataset.path }}</p>
      </div>
      <RouterLink class="button primary" :to="{ path: '/sweep', query: { dataset: dataset.id } }">
        <Play aria-hidden="true" />Compare methods
      </RouterLink>
      <ActionMenu label="Dataset actions" :items="menu" />
    </div>
    <dl>
      <div v-for="(value, name) in figures" :key="name">
        <dt class="field-label">{{ name }}</dt>
        <dd>{{ value }}</dd>
      </div>
    </dl>
    <DatasetNotices :summary="dataset.summary" :notices="dataset.summary.noticeDetails" is-open>
      <template #scaling>
        <RouterLink class="button" :to="{ path: '/sweep', query: { dataset: dataset.id } }">
          {{ REMEDIES[scalingRemedy(dataset.summary)].label }}
        </RouterLink>
      </template>
    </DatasetNotices>
    <LabelPicker
      v-if="!isRegression(dataset.summary)"
      :summary="dataset.summary"
      :model-value="recallPositiveLabels(dataset)"
      @update:model-value="rememberPositiveLabels(dataset, $event)"
    />
    <p v-else class="muted">
      The labels have {{ countOf(dataset.summary.distinctLabels, 'distinct value') }}, so this is a
      regression. The default loss is least squares.
    </p>
  </section>
</template>

<style scoped>
section {
  gap: 16px;
}

.title {
  flex: 1;
  min-width: 0;
}

h2 {
  font-size: 16px;
}

dl {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 8px;
}

dl > div {
  padding: 10px 12px;
  border-radius: var(--radius);
  background: var(--background);
}

dd {
  font-size: 16px;
  font-weight: 560;
}
</style>
