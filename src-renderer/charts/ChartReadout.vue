<script setup lang="ts">
import type { Chart } from 'chart.js';
import { computed } from 'vue';
import type { Axis } from '../../src-shared/figures/figure.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { theme } from '../composables/theme.ts';
import CurveSwatch from './CurveSwatch.vue';
import type { Reading } from './reading.ts';

const MOST_ROWS = 10;
const OFFSET = 14;

/** `pointerY` chooses the rows when there are too many to list. */
const props = defineProps<{ chart: Chart<'line'>; reading: Reading; axis: Axis; pointerY: number }>();

const placed = computed(() => {
  const { scales, chartArea, width } = props.chart;
  const left = scales.x.getPixelForValue(props.reading.x);
  const all = props.reading.rows.map((row) => {
    const top = scales.y.getPixelForValue(row.y);
    const dot = { left: `${scales.x.getPixelForValue(row.x)}px`, top: `${top}px` };
    const isInside = top >= chartArea.top - 1 && top <= chartArea.bottom + 1;
    return { ...row, dot, isInside, distance: Math.abs(top - props.pointerY) };
  });
  const nearest = all.toSorted((a, b) => a.distance - b.distance).slice(0, MOST_ROWS);
  const side = left > width / 2 ? { right: `${width - left + OFFSET}px` } : { left: `${left + OFFSET}px` };
  return {
    rule: { left: `${left}px`, top: `${chartArea.top}px`, height: `${chartArea.height}px` },
    box: { ...side, top: `${chartArea.top + OFFSET / 2}px` },
    rows: all.filter((row) => nearest.includes(row)),
    more: all.length - nearest.length,
  };
});
</script>

<template>
  <div class="rule" :style="placed.rule" />
  <template v-for="({ curve, dot, isInside }, index) in placed.rows" :key="index">
    <div v-if="isInside" class="dot" :style="{ ...dot, background: curve.color[theme] }" />
  </template>
  <div class="box card small" :style="placed.box">
    <table>
      <caption>
        {{
          axis.label
        }}:
        {{
          axis.categories?.[reading.x] ?? formatNumber(reading.x, 5)
        }}
      </caption>
      <tbody>
        <tr v-for="({ curve, y, band }, index) in placed.rows" :key="index">
          <th scope="row" class="truncate">
            <CurveSwatch
              :color="curve.color"
              :dash="curve.dash"
              :weight="curve.weight"
              :symbol="curve.form === 'dot' ? 'dot' : undefined"
            />{{ curve.label }}
          </th>
          <td class="numeric">{{ formatNumber(y, 4) }}</td>
          <td v-if="band" class="numeric muted">
            {{ formatNumber(band[0]) }} to {{ formatNumber(band[1]) }}
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="placed.more" class="muted">and {{ placed.more }} more</p>
  </div>
</template>

<style scoped>
.rule,
.dot,
.box {
  position: absolute;
  pointer-events: none;
}

.rule {
  border-left: 1px solid var(--border-strong);
}

.dot {
  width: 10px;
  height: 10px;
  border: 1.5px solid var(--surface);
  border-radius: 50%;
  translate: -50% -50%;
}

.box {
  z-index: 2;
  width: max-content;
  padding: 8px 10px;
  box-shadow: var(--shadow);
}

caption {
  padding-bottom: 3px;
  font-weight: 600;
  text-align: left;
}

th,
td {
  max-width: 300px;
  padding: 1px 0 1px 12px;
  border: 0;
  font-weight: 400;
}

th {
  padding-left: 0;
}
</style>
