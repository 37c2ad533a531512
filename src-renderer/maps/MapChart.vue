<script setup lang="ts">
import { computed, ref } from 'vue';
import { COLOR_BAR } from '../../src-shared/theory/map-colors.ts';
import { plotOf } from '../../src-shared/theory/map-plot.ts';
import type { StabilityMap } from '../../src-shared/theory/stability-map.ts';
import CurveSwatch from '../charts/CurveSwatch.vue';
import { cellName, cellReading, type Cell } from './cells.ts';
import MapSurface from './MapSurface.vue';
import TickLabels from './TickLabels.vue';

const props = defineProps<{ map: StabilityMap; spread?: boolean; selected?: Cell | null }>();
const emit = defineEmits<{ open: [cell: Cell] }>();

const plot = computed(() => plotOf(props.map, props.spread));
const cursor = ref<Cell | null>(null);
const bar = `linear-gradient(to top, ${COLOR_BAR.colors.join(', ')})`;
</script>

<template>
  <figure class="map-chart">
    <div class="frame">
      <span class="turned small">{{ plot.y.label }}</span>
      <TickLabels side="left" :ticks="plot.y.ticks" />
      <MapSurface
        v-model:cursor="cursor"
        :plot="plot"
        :selected="selected"
        :label="`Stability map of ${map.title}`"
        @open="emit('open', $event)"
      />
      <div class="bar" :style="{ background: bar }" />
      <TickLabels side="right" :ticks="COLOR_BAR.ticks" />
      <span class="turned small">{{ map.quantity }}</span>
      <TickLabels side="bottom" :ticks="plot.x.ticks" />
      <span class="across small">{{ plot.x.label }}</span>
    </div>
    <div class="row key small">
      <span v-for="{ label, color, dash } in plot.lines" :key="label" class="entry">
        <span class="sample"><CurveSwatch :color="{ light: color, dark: color }" :dash="dash" /></span>
        {{ label }}
      </span>
    </div>
    <figcaption class="small truncate" :class="{ muted: !cursor }">
      <span role="status">{{ cursor ? `${cellName(map, cursor)}: ${cellReading(map, cursor)}` : '' }}</span>
      {{ cursor ? '' : `${map.caption} Click a cell for its trace.` }}
    </figcaption>
  </figure>
</template>

<style scoped>
.map-chart {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
  text-align: center;
}

.frame {
  display: grid;
  flex: 1;
  grid-template: minmax(220px, 1fr) 20px auto / 16px 36px minmax(0, 1fr) 20px 44px 16px;
}

.turned {
  writing-mode: vertical-rl;
  text-orientation: sideways;
  rotate: 180deg;
}

.bar {
  margin-left: 10px;
  box-shadow: 0 0 0 1px var(--border-strong);
}

.bottom,
.across {
  grid-column: 3;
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
</style>
