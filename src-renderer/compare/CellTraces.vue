<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { isSameSeries, type Comparison } from '../../src-shared/figures/comparison.ts';
import type { Cell, Curve, Landscape } from '../../src-shared/figures/figure.ts';
import LineChart from '../charts/LineChart.vue';
import QueryState from '../components/QueryState.vue';
import { useFigure } from './use-figure.ts';

const props = defineProps<{ comparison: Comparison; landscape: Landscape; cell: Cell }>();
const emit = defineEmits<{ close: [] }>();

const figure = useFigure(() => ({
  ...props.comparison,
  ...{
    view: 'traces',
    facet: 'problem',
    bestSteps: false,
    band: 'seeds',
    xRange: undefined,
    yRange: undefined,
  },
  tolerance: props.landscape.tolerance,
  hidden: [
    ...props.comparison.hidden,
    ...props.landscape.cells.filter((cell) => cell !== props.cell).map(({ ref }) => ref),
  ],
}));

const isOwn = ({ ref, hidden }: Curve): boolean =>
  !hidden && ref !== undefined && isSameSeries(ref, props.cell.ref);
const panel = computed(() => figure.data.value?.panels.find(({ curves }) => curves.some(isOwn)));
</script>

<template>
  <section aria-label="Traces of a cell" @keydown.esc="emit('close')">
    <header>
      <p class="truncate">
        <b>{{ cell.label }}</b> <span class="muted">{{ cell.reading }}</span>
      </p>
      <button type="button" class="quiet push" aria-label="Close the traces" @click="emit('close')">
        <X aria-hidden="true" />
      </button>
    </header>
    <QueryState :query="figure" failure="The traces could not be drawn">
      <LineChart
        v-if="panel"
        :label="`Chart of each seed of ${cell.label}`"
        :x="panel.x"
        :y="panel.y"
        :tolerance="panel.tolerance"
        :curves="panel.curves.filter(isOwn)"
        zoom="xy"
      />
    </QueryState>
  </section>
</template>

<style scoped>
header {
  display: flex;
  align-items: center;
  padding-left: 60px;
}

b {
  margin-right: 4px;
  font-weight: 600;
}
</style>
