<script setup lang="ts">
import { ChartLine } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Comparison } from '../../src-shared/figures/comparison.ts';
import { isActive } from '../../src-shared/sweeps/experiment.ts';
import type { Curve, Figure, Panel } from '../../src-shared/figures/figure.ts';
import type { Viewport } from '../charts/chart-model.ts';
import ChartLegend from '../charts/ChartLegend.vue';
import LineChart from '../charts/LineChart.vue';
import EmptyState from '../components/EmptyState.vue';
import LoadingState from '../components/LoadingState.vue';
import { useExperimentList } from '../experiments/experiment-list.ts';
import { curvesOf, hiddenAfterClick, legendOf } from './visibility.ts';

const { figure } = defineProps<{ figure: Figure }>();
const comparison = defineModel<Comparison>({ required: true });
const { all } = useExperimentList();
const spotlight = ref<string | null>(null);

const isEmpty = computed(() => curvesOf(figure).every(({ x, hidden }) => !x.length && !hidden));
const isFilling = computed(() =>
  all.value.some((one) => isActive(one.status) && comparison.value.experiments.includes(one.id)),
);

const viewport = computed<Viewport>({
  get: () => ({ x: comparison.value.xRange, y: comparison.value.yRange }),
  set: ({ x, y }) => (comparison.value = { ...comparison.value, xRange: x, yRange: y }),
});

function toggle({ label }: Curve, isolate: boolean): void {
  const hidden = hiddenAfterClick(curvesOf(figure), comparison.value.hidden, label, isolate);
  comparison.value = { ...comparison.value, hidden };
}

function describe({ title, x, y }: Panel): string {
  return `Chart of ${y.label} against ${x.label}${title && `: ${title}`}`;
}
</script>

<template>
  <LoadingState v-if="isEmpty && isFilling" text="Waiting for the first runs…" />
  <EmptyState
    v-else-if="isEmpty"
    :icon="ChartLine"
    title="Nothing to draw"
    text="No finished run has recorded this quantity."
  />
  <figure v-else>
    <div class="panels" :class="{ several: figure.panels.length > 1, square: figure.panels.length === 4 }">
      <div v-for="(panel, index) in figure.panels" :key="index" class="panel">
        <h2 v-if="figure.panels.length > 1" class="truncate">{{ panel.title }}</h2>
        <LineChart
          v-model:viewport="viewport"
          :label="describe(panel)"
          :x="panel.x"
          :y="panel.y"
          :curves="panel.curves"
          :zoom="figure.panels.length > 1 ? 'x' : 'xy'"
          :spotlight="spotlight"
        />
      </div>
    </div>
    <ChartLegend v-model:spotlight="spotlight" :curves="legendOf(figure)" @toggle="toggle" />
    <figcaption class="small muted">{{ figure.caption }}</figcaption>
  </figure>
</template>

<style scoped>
figure,
.panel {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}

.panels {
  display: grid;
  flex: 1;
  grid-auto-rows: minmax(250px, 1fr);
  gap: var(--gap);
}

.several {
  grid-template-columns: repeat(auto-fit, minmax(max(320px, var(--least-share, 30%)), 1fr));
}

.square {
  --least-share: 45%;
}

h2 {
  padding-left: 60px;
  font-size: 13px;
  text-align: center;
}

figcaption {
  text-align: center;
}
</style>
