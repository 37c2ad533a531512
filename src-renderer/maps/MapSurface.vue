<script setup lang="ts">
import { computed } from 'vue';
import type { MapPlot, Spot } from '../../src-shared/theory/map-plot.ts';
import type { Cell } from './cells.ts';

const SIDE = 1000;
const LINE_WIDTH = 2;

const props = defineProps<{ plot: MapPlot; label: string; selected?: Cell | null }>();
const emit = defineEmits<{ open: [cell: Cell] }>();
const cursor = defineModel<Cell | null>('cursor', { required: true });

const pathOf = (lines: Spot[][], end = ''): string =>
  lines
    .map(
      (spots) =>
        `M${spots.map(([x, y]) => `${(x * SIDE).toFixed(2)} ${((1 - y) * SIDE).toFixed(2)}`).join('L')}${end}`,
    )
    .join('');

const fills = computed(() =>
  props.plot.fills.map(({ color, outlines }) => ({ color, d: pathOf(outlines, 'Z') })),
);
const lines = computed(() => props.plot.lines.map((line) => ({ ...line, d: pathOf(line.lines) })));

const clamp = (index: number, edges: number[]): number => Math.max(0, Math.min(index, edges.length - 2));

function indexAt(share: number, edges: number[]): number {
  return clamp(
    edges.findLastIndex((edge) => edge <= share),
    edges,
  );
}

function cellAt(across: number, up: number): Cell {
  return { column: indexAt(across, props.plot.x.edges), row: indexAt(up, props.plot.y.edges) };
}

function cellUnder({ clientX, clientY, currentTarget }: MouseEvent): Cell {
  const { left, bottom, width, height } = (currentTarget as Element).getBoundingClientRect();
  return cellAt((clientX - left) / width, (bottom - clientY) / height);
}

function outline({ column, row }: Cell): string {
  const [[left, right], [foot, top]] = [props.plot.x.edges.slice(column), props.plot.y.edges.slice(row)];
  // prettier-ignore
  return pathOf([[[left, foot], [right, foot], [right, top], [left, top]]], 'Z');
}

const MOVES: Record<string, [columns: number, rows: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
  PageUp: [0, Infinity],
  PageDown: [0, -Infinity],
};

const current = (): Cell => cursor.value ?? props.selected ?? cellAt(0.5, 0.5);

function press(event: KeyboardEvent): void {
  const { column, row } = current();
  const move = MOVES[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === 'Enter' || event.key === ' ') emit('open', { column, row });
  else if (move) {
    const { x, y } = props.plot;
    cursor.value = { column: clamp(column + move[0], x.edges), row: clamp(row + move[1], y.edges) };
  } else return;
  event.preventDefault();
}
</script>

<template>
  <div
    class="surface"
    role="application"
    tabindex="0"
    :aria-label="label"
    aria-description="The arrow keys move between cells, and Enter opens a cell's trace."
    @pointermove="cursor = cellUnder($event)"
    @pointerleave="cursor = null"
    @focus="cursor = current()"
    @blur="cursor = null"
    @click="emit('open', cellUnder($event))"
    @keydown="press"
  >
    <svg :viewBox="`0 0 ${SIDE} ${SIDE}`" preserveAspectRatio="none" aria-hidden="true">
      <path v-for="{ color, d } in fills" :key="color" class="cells" :d="d" :fill="color" />
      <path v-for="{ label: name, d } in lines" :key="name" class="halo" :d="d" />
      <path
        v-for="{ label: name, d, color, dash } in lines"
        :key="name"
        class="line"
        :d="d"
        :stroke="color"
        :stroke-width="LINE_WIDTH"
        :stroke-dasharray="dash.map((length) => length * LINE_WIDTH).join(' ')"
      />
      <template v-for="(cell, index) in [selected, cursor]" :key="index">
        <path v-if="cell" class="halo" :d="outline(cell)" />
        <path v-if="cell" class="line" stroke="#000" stroke-width="1.5" :d="outline(cell)" />
      </template>
    </svg>
  </div>
</template>

<style scoped>
.surface {
  position: relative;
  background: var(--border);
  box-shadow: 0 0 0 1px var(--border-strong);
  cursor: crosshair;
}

svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}

.cells {
  shape-rendering: crispedges;
}

.halo,
.line {
  fill: none;
  stroke-linejoin: round;
  vector-effect: non-scaling-stroke;
}

.halo {
  stroke: #fff;
  stroke-width: 4;
  opacity: 0.85;
}
</style>
