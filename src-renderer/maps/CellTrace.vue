<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, onMounted, useTemplateRef } from 'vue';
import { coverageOf } from '../../src-shared/theory/coverage.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import type { StabilityMap } from '../../src-shared/theory/stability-map.ts';
import LineChart from '../charts/LineChart.vue';
import QueryState from '../components/QueryState.vue';
import { useExperimentChanges } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import { cellName, type Cell } from './cells.ts';

const props = defineProps<{ experiment: number; map: StabilityMap; cell: Cell }>();
const emit = defineEmits<{ close: [] }>();

const { data: details } = useQuery('experiments.get', () => ({ id: props.experiment }));
const { data: optimum } = useQuery('optima.get', () =>
  details.value ? { key: details.value.facts.key } : null,
);

const section = useTemplateRef('section');
onMounted(() => section.value?.scrollIntoView({ block: 'nearest' }));

const series = computed(() => {
  const { method, thetas, steps } = props.map;
  return { method, theta: thetas[props.cell.column], step: steps[props.cell.row] };
});
const trace = useQuery('maps.trace', () => ({ id: props.experiment, series: seriesKey(series.value) }));
useExperimentChanges(() => [props.experiment], trace.reload);
const coverage = computed(
  () => details.value && coverageOf(details.value.sweep.problem, props.map, series.value, optimum.value),
);
</script>

<template>
  <section ref="section" class="stack trace" :aria-label="`Trace of a cell of ${map.title}`">
    <div class="row">
      <h3>{{ cellName(map, cell) }}</h3>
      <span
        v-if="coverage"
        class="badge"
        :class="{ success: coverage.status === 'covered' }"
        :title="coverage.detail"
      >
        {{ coverage.label }}
      </span>
      <button type="button" class="quiet push" aria-label="Close the trace" @click="emit('close')">
        <X aria-hidden="true" />
      </button>
    </div>
    <QueryState :query="trace" failure="The trace could not be drawn">
      <template
        #default="{
          data: {
            panels: [{ x, y, curves }],
          },
        }"
      >
        <LineChart
          v-if="curves[0]?.runs"
          :label="`Chart of ${y.label} against ${x.label}`"
          :x="x"
          :y="y"
          :curves="curves"
        />
        <p v-else class="muted">This cell has not been run yet.</p>
      </template>
    </QueryState>
  </section>
</template>

<style scoped>
.trace {
  gap: 4px;
}
</style>
