<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { isSameSeries, type Comparison } from '../../src-shared/figures/comparison.ts';
import type { Cell, Curve, HeatMap } from '../../src-shared/figures/figure.ts';
import QueryState from '../components/QueryState.vue';
import { useExperimentChanges } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import LineChart from './LineChart.vue';

/** A landscape's cell is drawn with the settings of its `comparison`, and a stability map's has none. */
const { cell, landscape, comparison } = defineProps<{
  cell: Cell;
  landscape: HeatMap;
  comparison?: Comparison;
}>();
const emit = defineEmits<{ close: [] }>();

const seedsOfCell = (whole: Comparison): Comparison => ({
  ...whole,
  ...{
    view: 'traces',
    facet: 'problem',
    bestSteps: false,
    band: 'seeds',
    xRange: undefined,
    yRange: undefined,
  },
  tolerance: landscape.tolerance,
  hidden: [...whole.hidden, ...landscape.cells.filter((other) => other !== cell).map(({ ref }) => ref)],
});
const figure = comparison
  ? useQuery('comparisons.figure', () => ({ comparison: seedsOfCell(comparison) }), { debounceMs: 40 })
  : useQuery('maps.trace', () => ({ id: cell.ref.experiment, series: cell.ref.series }));
useExperimentChanges(() => [cell.ref.experiment], figure.reload);

const isOwn = ({ ref, hidden }: Curve): boolean =>
  !hidden && ref !== undefined && isSameSeries(ref, cell.ref);
const panel = computed(() => {
  const own = figure.data.value?.panels.find(({ curves }) => curves.some(isOwn));
  return own && { ...own, curves: own.curves.filter(isOwn), tolerance: comparison && own.tolerance };
});
</script>

<template>
  <section aria-label="Runs of a cell" @keydown.esc="emit('close')">
    <header class="row">
      <h3>{{ cell.label }}</h3>
      <slot
        ><span class="muted truncate">{{ cell.reading }}</span></slot
      >
      <button type="button" class="quiet push" aria-label="Close the runs" @click="emit('close')">
        <X aria-hidden="true" />
      </button>
    </header>
    <QueryState :query="figure" failure="The runs could not be drawn">
      <LineChart
        v-if="panel?.curves[0].runs"
        :key="cell.ref.series"
        :label="`Chart of ${comparison ? 'each seed of ' : ''}${cell.label}`"
        :panel="panel"
        zoom="xy"
      />
      <p v-else-if="panel" class="muted">This cell has not been run yet.</p>
    </QueryState>
  </section>
</template>

<style scoped>
header > .truncate {
  flex: 1 1 0;
}
</style>
