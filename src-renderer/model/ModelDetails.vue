<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed, ref } from 'vue';
import { countOf, formatNumber, grouped } from '../../src-shared/text/numbers.ts';
import type { ExportFormat } from '../../src-shared/figures/exports.ts';
import LoadingState from '../components/LoadingState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { useQuery } from '../composables/use-query.ts';
import { saveExport } from '../export/exporting.ts';
import RunChoice from '../export/RunChoice.vue';
import WeightBars from './WeightBars.vue';

const { experiment } = defineProps<{ experiment: number }>();
const series = ref<string>();
const seed = ref<number>();

const { data: model, error } = useQuery('models.get', () =>
  series.value ? { experiment, series: series.value, seed: seed.value } : null,
);
const save = useAction((format: ExportFormat) =>
  saveExport({
    format,
    comparison: { experiments: [experiment] },
    series: model.value && { experiment, series: model.value.series },
    seed: model.value?.seed,
  }),
);

const facts = computed(() => {
  if (!model.value) return '';
  const { seed, testError, testLoss, nonzeroWeights, features } = model.value;
  return [
    `Seed ${seed}`,
    testError !== null && `test error ${formatNumber(100 * testError, 4)}%`,
    testLoss !== null && `test loss ${formatNumber(testLoss, 4)}`,
    `${grouped(nonzeroWeights)} of ${countOf(features, 'weight')} non-zero`,
  ]
    .filter(Boolean)
    .join(', ');
});
const notes = computed(() => {
  const { notes = [], liblinear } = model.value ?? {};
  return [...notes, ...(liblinear?.obstacle ? [liblinear.obstacle] : (liblinear?.cautions ?? []))];
});
</script>

<template>
  <div class="choice">
    <RunChoice v-model:series="series" v-model:seed="seed" :experiment="experiment" />
    <div class="row push">
      <button :disabled="!model" @click="save.run('best-weights')">
        <Download aria-hidden="true" />Weights as CSV
      </button>
      <button :disabled="!model || Boolean(model.liblinear.obstacle)" @click="save.run('liblinear')">
        <Download aria-hidden="true" />LIBLINEAR model
      </button>
    </div>
  </div>
  <NoticeBox v-if="error ?? save.error" tone="danger">{{ error ?? save.error }}</NoticeBox>
  <template v-if="model">
    <p>{{ facts }}.</p>
    <WeightBars v-if="model.largest.length" :model="model" />
    <p v-if="notes.length" class="small muted">{{ notes.join(' ') }}</p>
  </template>
  <LoadingState v-else-if="!error" />
</template>

<style scoped>
.choice {
  display: flex;
  flex-wrap: wrap;
  gap: var(--gap);
  align-items: end;
}

.choice > :deep(.field:nth-child(2)) {
  width: 100px;
}
</style>
