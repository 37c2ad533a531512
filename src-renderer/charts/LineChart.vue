<script setup lang="ts">
import { Maximize, ZoomIn, ZoomOut } from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import type { Axis, Panel } from '../../src-shared/figures/figure.ts';
import ChartReadout from './ChartReadout.vue';
import type { Scene } from './paint-marks.ts';
import { nearestIndex, readingAt, stopsOf } from './reading.ts';
import { useChart, type Viewport, type ZoomMode } from './use-chart.ts';

const ZOOM_STEP = 1.3;
const PAN_PIXELS = 40;
const TOOLS = [
  { name: 'Zoom in', key: '+', icon: ZoomIn, hint: 'You can also drag a box, or hold Ctrl and scroll.' },
  { name: 'Zoom out', key: '-', icon: ZoomOut, hint: 'Hold Shift and drag to pan.' },
  { name: 'Reset zoom', key: '0', icon: Maximize, hint: 'You can also double-click the chart.' },
];

/** The chart fills its parent, which must have a height of its own. */
const props = defineProps<{
  label: string;
  panel: Panel;
  /** Leaves the axes' labels to its parent. */
  bare?: boolean;
  zoom?: ZoomMode;
  spotlight?: string | null;
}>();
const viewport = defineModel<Viewport>('viewport', { default: () => ({}) });

const within = (axis: Axis, range?: [number, number]): Axis =>
  range ? { ...axis, min: range[0], max: range[1] } : axis;
const scene = computed<Scene>(() => ({
  ...props.panel,
  x: within(props.panel.x, viewport.value.x),
  y: within(props.panel.y, viewport.value.y),
  curves: props.panel.curves.filter(({ hidden }) => !hidden),
  isBare: props.bare,
  spotlight: props.spotlight ?? null,
}));
const chart = useChart(
  useTemplateRef('canvas'),
  scene,
  () => props.zoom,
  (moved) => (viewport.value = moved),
);

const cursor = ref<{ x: number; pixelY: number } | null>(null);
const stops = computed(() => stopsOf(scene.value.curves, scene.value.x.min, scene.value.x.max));
const reading = computed(() => {
  if (!cursor.value || !stops.value.length) return null;
  return readingAt(scene.value.curves, stops.value[nearestIndex(stops.value, cursor.value.x)]);
});

function follow({ offsetX, offsetY, buttons }: PointerEvent): void {
  const isOverPlot = !buttons && chart.value?.isPointInArea({ x: offsetX, y: offsetY });
  const x = isOverPlot ? chart.value?.scales.x.getValueForPixel(offsetX) : undefined;
  cursor.value = x === undefined ? null : { x, pixelY: offsetY };
}

function stepCursor(by: number): void {
  const index = cursor.value ? nearestIndex(stops.value, cursor.value.x) + by : 0;
  cursor.value = { x: stops.value[Math.max(0, Math.min(index, stops.value.length - 1))], pixelY: 0 };
}

function zoomBy(factor: number): void {
  if (props.zoom) chart.value?.zoom(factor);
}

function panBy(x: number, y: number): void {
  if (props.zoom) chart.value?.pan({ x: x * PAN_PIXELS, y: props.zoom === 'xy' ? y * PAN_PIXELS : 0 });
}

function reset(): void {
  viewport.value = {};
}

const KEYS: Record<string, () => void> = {
  ArrowLeft: () => stepCursor(-1),
  ArrowRight: () => stepCursor(1),
  Home: () => stepCursor(-Infinity),
  End: () => stepCursor(Infinity),
  'Shift+ArrowLeft': () => panBy(1, 0),
  'Shift+ArrowRight': () => panBy(-1, 0),
  'Shift+ArrowUp': () => panBy(0, 1),
  'Shift+ArrowDown': () => panBy(0, -1),
  '+': () => zoomBy(ZOOM_STEP),
  '=': () => zoomBy(ZOOM_STEP),
  '-': () => zoomBy(2 - ZOOM_STEP),
  '0': reset,
};

function press(event: KeyboardEvent): void {
  const action = (event.shiftKey && KEYS[`Shift+${event.key}`]) || KEYS[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}
</script>

<template>
  <div class="chart">
    <div class="surface">
      <canvas
        ref="canvas"
        role="img"
        tabindex="0"
        :aria-label="label"
        aria-description="The left and right arrow keys read out the values."
        @pointermove="follow"
        @pointerleave="cursor = null"
        @blur="cursor = null"
        @keydown="press"
        @dblclick="reset"
      />
    </div>
    <div role="status">
      <ChartReadout
        v-if="chart && cursor && reading?.rows.length"
        :chart="chart"
        :reading="reading"
        :axis="panel.x"
        :pointer-y="cursor.pixelY"
      />
    </div>
    <div v-if="zoom" class="tools" :class="{ zoomed: viewport.x || viewport.y }">
      <button
        v-for="{ name, hint, icon, key } in TOOLS"
        :key="key"
        class="quiet"
        :aria-label="name"
        :title="`${name} (${key}). ${hint}`"
        @click="KEYS[key]()"
      >
        <component :is="icon" aria-hidden="true" />
      </button>
    </div>
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  flex: 1;
  min-width: 0;
  height: 100%;
  min-height: 130px;
}

/* Out of the flow, so that the canvas never keeps its parent from shrinking. */
.surface {
  position: absolute;
  inset: 0;
}

canvas {
  border-radius: var(--radius);
  cursor: crosshair;
}

.tools {
  position: absolute;
  top: 12px;
  right: 16px;
  display: flex;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  opacity: 0;
  transition: opacity 0.15s;
}

.chart:is(:hover, :focus-within) .tools,
.tools.zoomed {
  opacity: 1;
}
</style>
