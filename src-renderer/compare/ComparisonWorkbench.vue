<script setup lang="ts">
import { computed } from 'vue';
import { comparisonSchema, type Comparison } from '../../src-shared/figures/comparison.ts';
import NoticeBox from '../components/NoticeBox.vue';
import QueryState from '../components/QueryState.vue';
import ChartControls from './ChartControls.vue';
import DifferingSettings from './DifferingSettings.vue';
import FigureView from './FigureView.vue';
import ProfileCard from './ProfileCard.vue';
import RankingCard from './RankingCard.vue';
import UnsolvedNotice from './UnsolvedNotice.vue';
import { useFigure } from './use-figure.ts';

const { ranked = true } = defineProps<{ ranked?: boolean }>();
const comparison = defineModel<Comparison>({ required: true });
const figure = useFigure(() => comparison.value);

/** The ranking counts in the chart's unit. */
const ranking = computed<Comparison>({
  get: () => ({
    ...comparison.value,
    x: comparison.value.x ?? (figure.data.value?.unit === 'passes' ? 'passes' : undefined),
  }),
  set: (changed) => (comparison.value = { ...changed, x: comparison.value.x }),
});

const isStudy = computed(() => {
  const { facet, view } = comparison.value;
  const scope = figure.data.value?.scope;
  return (
    facet === 'problem' && view !== 'profile' && scope !== undefined && scope.problems > 1 && scope.hasRivals
  );
});

function resetSettings(): void {
  comparison.value = comparisonSchema.parse({ experiments: comparison.value.experiments });
}
</script>

<template>
  <section class="card stack figure" aria-label="Figure">
    <QueryState :query="figure" failure="The chart could not be drawn">
      <template #default="{ data }">
        <ChartControls v-model="comparison" :figure="data" />
        <template v-for="warning in data.warnings" :key="warning">
          <UnsolvedNotice v-if="warning === data.unsolved?.warning" v-bind="data.unsolved" />
          <NoticeBox v-else tone="warning" class="small">
            {{ warning }}
            <template v-if="warning === data.overlaid" #actions>
              <button @click="comparison = { ...comparison, facet: 'problem', yRange: undefined }">
                Draw them apart
              </button>
            </template>
          </NoticeBox>
        </template>
        <FigureView v-model="comparison" :figure="data" />
      </template>
      <template #recovery><button @click="resetSettings">Reset the chart’s settings</button></template>
    </QueryState>
  </section>
  <RankingCard v-if="ranked" v-model="ranking" />
  <ProfileCard v-if="isStudy" v-model="comparison" />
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
