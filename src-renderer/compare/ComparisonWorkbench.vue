<script setup lang="ts">
import { useParentElement, useResizeObserver } from '@vueuse/core';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { comparisonSchema, rankedPart, type Comparison } from '../../src-shared/figures/comparison.ts';
import NoticeBox from '../components/NoticeBox.vue';
import QueryState from '../components/QueryState.vue';
import { useExperimentChanges } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import { useActiveExperiments } from '../experiments/experiment-list.ts';
import AnswerCard from './AnswerCard.vue';
import ChartControls from './ChartControls.vue';
import DifferingSettings from './DifferingSettings.vue';
import FigureView from './FigureView.vue';
import RankingCard from './RankingCard.vue';
import UnsolvedNotice from './UnsolvedNotice.vue';
import { useFigure } from './use-figure.ts';
import { isEmpty } from './visibility.ts';

const { ranked = true } = defineProps<{ ranked?: boolean }>();
const comparison = defineModel<Comparison>({ required: true });
const figure = useFigure(() => comparison.value);

const ranking = useQuery(
  'comparisons.ranking',
  () => (ranked ? { comparison: rankedPart(comparison.value) } : null),
  { debounceMs: 150 },
);
useExperimentChanges(() => comparison.value.experiments, ranking.reload, { progressMs: 2000 });

const active = useActiveExperiments(() => comparison.value.experiments);
const isWaiting = computed(
  () => active.value.length > 0 && (!figure.data.value || isEmpty(figure.data.value)),
);

// A ranking of unfinished runs can name another winner, or none, and must not flash up as the answer.
const isCurrent = ref(false);
watch(ranking.data, () => (isCurrent.value = active.value.length === 0));
watch(
  () => active.value.length > 0,
  (isRunning) => (isRunning ? (isCurrent.value = false) : ranking.reload()),
);

// The header wraps and notices come and go, so the room that is left for the chart has to be measured.
const screen = useTemplateRef('screen');
const top = ref(0);
useResizeObserver(useParentElement(screen), () => (top.value = screen.value?.offsetTop ?? 0));

function resetSettings(): void {
  comparison.value = comparisonSchema.parse({ experiments: comparison.value.experiments });
}
</script>

<template>
  <div ref="screen" class="stack screen" :style="{ '--top': `${top}px` }">
    <AnswerCard
      v-if="ranked && !isWaiting && !ranking.error.value"
      :ranking="ranking.data.value"
      :experiments="comparison.experiments"
      :is-current="isCurrent"
    />
    <section class="card stack figure" aria-label="Figure">
      <QueryState :query="figure" failure="The chart could not be drawn">
        <template #default="{ data }">
          <ChartControls v-if="!isWaiting" v-model="comparison" :figure="data" />
          <template v-for="notice in isWaiting ? [] : data.notices" :key="notice.warning">
            <UnsolvedNotice
              v-if="notice.code === 'unsolved'"
              :warning="notice.warning"
              :experiments="notice.experiments"
            />
            <NoticeBox v-else tone="warning" class="small">
              {{ notice.warning }}
              <template v-if="notice.code === 'overlaid'" #actions>
                <button @click="comparison = { ...comparison, facet: 'problem', yRange: undefined }">
                  Show one panel per problem
                </button>
              </template>
            </NoticeBox>
          </template>
          <FigureView v-model="comparison" :figure="data" />
        </template>
        <template #recovery><button @click="resetSettings">Reset the chart’s settings</button></template>
      </QueryState>
    </section>
  </div>
  <RankingCard v-if="ranked && !isWaiting" v-model="comparison" :ranking="ranking" />
  <DifferingSettings v-if="comparison.experiments.length > 1" :experiments="comparison.experiments" />
</template>

<style scoped>
/* The answer and the chart fill the window, down to where the next card's title shows that there is more. */
.screen {
  gap: 8px;
  min-height: calc(100vh - var(--top) - 48px);
}

.figure {
  flex: 1;
  gap: 8px;
  min-height: 380px;
  padding: 12px 14px;
}
</style>
