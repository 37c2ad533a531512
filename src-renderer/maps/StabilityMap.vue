<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watch, type ComponentPublicInstance } from 'vue';
import type { SeriesRef } from '../../src-shared/figures/comparison.ts';
import { cellOf } from '../../src-shared/figures/heat-map.ts';
import { coverageOf } from '../../src-shared/theory/coverage.ts';
import { mapPanel } from '../../src-shared/theory/map-picture.ts';
import CellTraces from '../charts/CellTraces.vue';
import CurveSwatch from '../charts/CurveSwatch.vue';
import HeatMap from '../charts/HeatMap.vue';
import QueryState from '../components/QueryState.vue';
import { useExperimentChanges } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';

const REFRESH_MS = 400;

const props = defineProps<{ experiment: number; spread?: boolean }>();
const map = useQuery('maps.get', () => ({ id: props.experiment }));
useExperimentChanges(() => [props.experiment], map.reload, { progressMs: REFRESH_MS });
const panel = computed(() => map.data.value && mapPanel(map.data.value, props.spread));

const [selected, cursor] = [shallowRef<SeriesRef>(), shallowRef<SeriesRef>()];
const opened = computed(() => panel.value && cellOf(panel.value.landscape, selected.value));
const pointed = computed(() => panel.value && cellOf(panel.value.landscape, cursor.value));

const traces = useTemplateRef<ComponentPublicInstance>('traces');
watch(traces, (shown) => (shown?.$el as Element | undefined)?.scrollIntoView({ block: 'nearest' }));

const { data: details } = useQuery('experiments.get', () =>
  selected.value ? { id: props.experiment } : null,
);
const { data: optimum } = useQuery('optima.get', () =>
  details.value ? { key: details.value.facts.key } : null,
);
const coverage = computed(() => {
  const [grid, cell] = [map.data.value, opened.value];
  if (!grid || !cell || !details.value) return undefined;
  const series = { method: grid.method, theta: grid.thetas[cell.column], step: grid.steps[cell.row] };
  return coverageOf(details.value.sweep.problem, grid, series, optimum.value);
});
</script>

<template>
  <div class="stability-map">
    <QueryState v-slot="{ data }" :query="map" failure="The map could not be drawn">
      <div v-if="panel" class="parts" @keydown.esc="selected = undefined">
        <figure class="stack">
          <HeatMap
            v-model:cursor="cursor"
            :label="`Stability map of ${data.title}`"
            :panel="panel"
            :selected="selected"
            @open="selected = $event.ref"
          />
          <div class="row key small">
            <span v-for="{ label, color, dash } in panel.landscape.lines" :key="label" class="entry">
              <span class="sample"><CurveSwatch :color="{ light: color, dark: color }" :dash="dash" /></span>
              {{ label }}
            </span>
          </div>
          <figcaption class="small">
            <p class="reading" :class="{ muted: !pointed }">
              <span role="status">{{ pointed ? `${pointed.label}: ${pointed.reading}` : '' }}</span>
              {{ pointed ? '' : `${data.caption} Click a cell to see its run.` }}
            </p>
            <p v-if="data.caveat" class="muted caveat">The theorems do not apply here. {{ data.caveat }}</p>
          </figcaption>
        </figure>
        <CellTraces
          v-if="opened"
          ref="traces"
          class="stack"
          :cell="opened"
          :landscape="panel.landscape"
          @close="selected = undefined"
        >
          <span
            v-if="coverage"
            class="badge"
            :class="{ success: coverage.status === 'covered' }"
            :title="coverage.detail"
          >
            {{ coverage.label }}
          </span>
        </CellTraces>
      </div>
    </QueryState>
  </div>
</template>

<style scoped>
.stability-map {
  display: flex;
  flex: 1;
  flex-direction: column;
  container-type: inline-size;
}

.parts {
  display: grid;
  flex: 1;
  grid-template-rows: 3fr;
  grid-auto-rows: minmax(230px, 2fr);
  grid-template-columns: minmax(0, 1fr);
  gap: var(--gap);
}

.parts > * {
  gap: 4px;
}

figure {
  text-align: center;
}

/* The reading of a cell takes the caption's place, and must not resize the map. */
.reading {
  min-height: 2lh;
}

.caveat {
  margin-top: var(--gap);
}

.key {
  gap: 2px 14px;
  justify-content: center;
}

.entry,
.sample {
  display: inline-flex;
  gap: 6px;
  align-items: center;
}

/* The lines keep their colours in both themes, as the cells beneath them do. */
.sample {
  padding: 1px 0 1px 6px;
  border-radius: 3px;
  background: light-dark(transparent, #e6e9ee);
}

@container (width > 800px) {
  .parts {
    grid-template-columns: minmax(0, 3fr);
    grid-auto-columns: minmax(0, 2fr);
    grid-auto-flow: column;
    gap: 24px;
  }
}
</style>
