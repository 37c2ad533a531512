<script setup lang="ts">
import { comparisonSchema, type Comparison } from '../../src-shared/figures/comparison.ts';
import NoticeBox from '../components/NoticeBox.vue';
import QueryState from '../components/QueryState.vue';
import ChartControls from './ChartControls.vue';
import DifferingSettings from './DifferingSettings.vue';
import FigureView from './FigureView.vue';
import RankingCard from './RankingCard.vue';
import { useFigure } from './use-figure.ts';

const { ranked = true } = defineProps<{ ranked?: boolean }>();
const comparison = defineModel<Comparison>({ required: true });
const figure = useFigure(() => comparison.value);

function resetSettings(): void {
  comparison.value = comparisonSchema.parse({ experiments: comparison.value.experiments });
}
</script>

<template>
  <section class="card stack figure" aria-label="Figure">
    <QueryState :query="figure" failure="The chart could not be drawn">
      <template #default="{ data }">
        <ChartControls v-model="comparison" :figure="data" />
        <NoticeBox v-for="warning in data.warnings" :key="warning" tone="warning" class="small">{{
          warning
        }}</NoticeBox>
        <FigureView v-model="comparison" :figure="data" />
      </template>
      <template #recovery><button @click="resetSettings">Reset the chart’s settings</button></template>
    </QueryState>
  </section>
  <RankingCard v-if="ranked" v-model="comparison" />
  <DifferingSettings v-if="comparison.experiments.length > 1" :experiments="comparison.experiments" />
</template>

<style scoped>
/* All of the window but the header and the ranking's sentence. */
.figure {
  gap: 8px;
  min-height: max(400px, 100vh - 172px);
  padding: 12px 14px;
}
</style>
