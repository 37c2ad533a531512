<script setup lang="ts">
import { ChartLine } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import type { Comparison, SeriesRef } from '../../src-shared/figures/comparison.ts';
import { sharedLabel } from '../../src-shared/figures/facets.ts';
import type { Figure, LegendEntry, Panel } from '../../src-shared/figures/figure.ts';
import { cellOf } from '../../src-shared/figures/heat-map.ts';
import { typedText } from '../../src-shared/text/typed-text.ts';
import CellTraces from '../charts/CellTraces.vue';
import ChartLegend from '../charts/ChartLegend.vue';
import HeatMap from '../charts/HeatMap.vue';
import LineChart from '../charts/LineChart.vue';
import type { Viewport, ZoomMode } from '../charts/use-chart.ts';
import EmptyState from '../components/EmptyState.vue';
import RichLabel from '../components/RichLabel.vue';
import { useActiveExperiments } from '../experiments/experiment-list.ts';
import WaitingState from '../experiments/WaitingState.vue';
import PanelGrid from './PanelGrid.vue';
import { hiddenAfterClick, isEmpty } from './visibility.ts';

const { figure } = defineProps<{ figure: Figure }>();
const comparison = defineModel<Comparison>({ required: true });
const spotlight = ref<string | null>(null);

const landscapes = computed(() => figure.panels.flatMap(({ landscape }) => landscape ?? []));
const active = useActiveExperiments(() => comparison.value.experiments);

const selected = shallowRef<SeriesRef>();
const opened = computed(() =>
  landscapes.value
    .flatMap((landscape) => {
      const cell = cellOf(landscape, selected.value);
      return cell ? { landscape, cell } : [];
    })
    .at(0),
);

const isOverview = computed(() => landscapes.value.length === 1 && figure.panels.length === 2);
/** A cell's traces take the place of an overview's curves, and follow any other landscape. */
const panels = computed(() => (isOverview.value && opened.value ? figure.panels.slice(0, 1) : figure.panels));
const tracesOrder = computed(() =>
  figure.panels.findIndex(({ landscape }) => landscape === opened.value?.landscape),
);
const shared = computed(() => {
  const [x, y] = [sharedLabel(figure.panels, 'x'), sharedLabel(figure.panels, 'y')];
  return x && y && figure.panels.length > 1 && !landscapes.value.length ? { x, y } : undefined;
});

const viewport = computed<Viewport>({
  get: () => ({ x: comparison.value.xRange, y: comparison.value.yRange }),
  set: ({ x, y }) => (comparison.value = { ...comparison.value, xRange: x, yRange: y }),
});
const zoom = computed<ZoomMode>(() => (isOverview.value || figure.panels.length === 1 ? 'xy' : 'x'));

function toggle(entry: LegendEntry, isolate: boolean): void {
  const hidden = hiddenAfterClick(figure.legend, comparison.value.hidden, entry, isolate);
  comparison.value = { ...comparison.value, hidden };
}

function describe({ title, x, y, landscape }: Panel): string {
  const what = landscape ? `Landscape of ${landscape.bar.label}` : `Chart of ${y.label} against ${x.label}`;
  return `${what}${title && `: ${title}`}`;
}
</script>

<template>
  <WaitingState v-if="isEmpty(figure) && active.length" :experiment="active[0]" />
  <EmptyState
    v-else-if="isEmpty(figure)"
    :icon="ChartLine"
    title="Nothing to draw"
    text="No finished run has recorded this metric."
  />
  <figure v-else>
    <h2 v-if="figure.edits.title" class="title"><RichLabel :text="typedText(figure.edits.title)" /></h2>
    <PanelGrid
      :count="panels.length + (opened ? 1 : 0)"
      :columns="figure.edits.columns"
      :kind="landscapes.length ? 'landscapes' : 'curves'"
      :labels="shared"
    >
      <div v-for="(panel, index) in panels" :key="index" class="panel" :style="{ order: index }">
        <h2 v-if="panel.title">
          {{ panel.title }}
        </h2>
        <HeatMap
          v-if="panel.landscape"
          :label="describe(panel)"
          :panel="{ ...panel, landscape: panel.landscape }"
          :selected="selected"
          @open="selected = $event === opened?.cell ? undefined : $event.ref"
        />
        <LineChart
          v-else
          :viewport="panel.x.categories ? undefined : viewport"
          :label="describe(panel)"
          :panel="panel"
          :bare="Boolean(shared)"
          :zoom="panel.x.categories ? undefined : zoom"
          :spotlight="spotlight"
          @update:viewport="viewport = $event"
        />
      </div>
      <CellTraces
        v-if="opened"
        class="panel traces"
        :style="{ order: tracesOrder }"
        :comparison="comparison"
        v-bind="opened"
        @close="selected = undefined"
      />
    </PanelGrid>
    <ChartLegend v-model:spotlight="spotlight" :legend="figure.legend" @toggle="toggle" />
    <figcaption class="small muted">
      {{ figure.caption }}
      <template v-if="landscapes.length && !isOverview">Click a cell to see its runs.</template>
      <button
        v-if="comparison.hidden.length"
        class="quiet"
        @click="comparison = { ...comparison, hidden: [] }"
      >
        Show all series
      </button>
    </figcaption>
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

h2 {
  text-align: center;
  overflow-wrap: anywhere;
}

.panel > h2 {
  padding-left: 36px;
  font-size: var(--title-size, 13px);
  line-height: 1.25;
  text-wrap: balance;
}

.traces > :deep(header) {
  padding-left: 60px;
}

figcaption {
  text-align: center;
}

figcaption > button {
  height: auto;
  color: var(--accent);
}
</style>
