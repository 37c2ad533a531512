<script setup lang="ts">
import { computed, useTemplateRef, type StyleValue } from 'vue';
import type { SeriesRef } from '../../src-shared/figures/comparison.ts';
import type { Axis, Cell, HeatMap, Panel, Tick } from '../../src-shared/figures/figure.ts';
import { cellOf, overlayMarks, sidesOf, tileMarks } from '../../src-shared/figures/heat-map.ts';
import { corners, LINE_WIDTH, pathData, type Mark, type Point } from '../../src-shared/figures/marks.ts';
import { shareAlong, ticksOf } from '../../src-shared/figures/ticks.ts';
import { theme } from '../composables/theme.ts';
import { PIXELS_PER_POINT } from './paint-marks.ts';

const MOST_NAMED = 14;
const SIDE = 1000;
const MOVES: Record<string, [across: number, up: number, isToEnd?: boolean]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
  Home: [-1, 0, true],
  End: [1, 0, true],
  PageUp: [0, 1, true],
  PageDown: [0, -1, true],
};

const { panel, selected } = defineProps<{
  label: string;
  panel: Panel & { landscape: HeatMap };
  selected?: SeriesRef;
}>();
const emit = defineEmits<{ open: [cell: Cell] }>();
/** The cell that the keys or the pointer have reached. */
const cursor = defineModel<SeriesRef | undefined>('cursor');

const cells = computed(() => panel.landscape.cells);
const [opened, pointed] = [() => selected, () => cursor.value].map((ref) =>
  computed(() => cellOf(panel.landscape, ref())),
);
/** A landscape's cells are buttons with texts. A stability map has thousands, which are drawn as one picture. */
const isDense = computed(() => !cells.value.some(({ text }) => text));
const surface = useTemplateRef('surface');

const percent = (share: number): string => `${100 * share}%`;
const ticksAlong = (axis: Axis): Tick[] =>
  ticksOf(axis, MOST_NAMED).flatMap(({ value, label }) =>
    label ? { value: shareAlong(axis, value), label } : [],
  );
const ticks = computed(() => ({
  left: ticksAlong(panel.y),
  right: panel.landscape.bar.ticks,
  bottom: ticksAlong(panel.x),
}));
const nameWidth = computed(() => {
  const count = panel.x.categories?.length ?? Infinity;
  return count <= MOST_NAMED ? percent(1 / count) : 'none';
});

function sharesOf(cell: Cell): number[] {
  return sidesOf(panel, cell).map((side, index) => shareAlong(index % 2 ? panel.y : panel.x, side));
}

function styleOf(cell: Cell): StyleValue {
  const [left, foot, right, top] = sharesOf(cell);
  const inset = [1 - top, 1 - right, foot, left].map(percent).join(' ');
  const { fill, ink } = (theme.value === 'dark' && cell.dark) || cell;
  return { inset, '--fill': fill, '--ink': ink };
}

const stripes = computed(() => {
  const { colors, darkColors } = panel.landscape.bar;
  return (theme.value === 'dark' && darkColors) || colors;
});

function describe({ label, reading, isWinner, isBest }: Cell): string {
  return `${label}: ${reading}${isWinner ? ', the best' : isBest ? ', the best of its column' : ''}`;
}

function pathOf(mark: Mark): Record<string, unknown> {
  const place = ([x, y]: Point): Point => [
    SIDE * shareAlong(panel.x, x),
    SIDE * (1 - shareAlong(panel.y, y)),
  ];
  const data = (lines: Point[][]): string => pathData({ lines: lines.map((points) => points.map(place)) });
  if (mark.kind === 'area') return { class: 'cells', d: data(mark.outlines), fill: mark.color };
  if (mark.kind !== 'line') return {};
  return {
    ...{ class: 'line', d: data(mark.lines), stroke: mark.color, opacity: mark.opacity },
    'stroke-width': mark.width * PIXELS_PER_POINT,
    'stroke-dasharray': mark.dash?.map((length) => length * LINE_WIDTH * PIXELS_PER_POINT).join(' '),
  };
}

const picture = computed(() => {
  const finished = cells.value.filter(({ hasCost }) => hasCost);
  return [...tileMarks(panel, finished), ...overlayMarks(panel.landscape.lines)].map(pathOf);
});
const frames = computed(() => {
  const rings = [opened.value, pointed.value].flatMap((cell) =>
    cell ? [corners(...sidesOf(panel, cell))] : [],
  );
  const lines = rings.map((ring) => [...ring, ring[0]]);
  return Object.entries({ '#ffffff': 2.2, '#000000': 0.8 }).map(([color, width]) =>
    pathOf({ kind: 'line', lines, color, width }),
  );
});

function cellAt(across: number, up: number): Cell {
  const isReached = ([left, foot]: number[]): boolean => left <= across && foot <= up;
  return cells.value.findLast((cell) => isReached(sharesOf(cell))) ?? cells.value[0];
}

function cellUnder({ clientX, clientY, currentTarget }: MouseEvent): Cell {
  const { left, bottom, width, height } = (currentTarget as Element).getBoundingClientRect();
  return cellAt(Math.max(0, clientX - left) / width, Math.max(0, bottom - clientY) / height);
}

const current = computed(
  () => pointed.value ?? opened.value ?? (isDense.value ? cellAt(0.5, 0.5) : cells.value[0]),
);
const POINTING = {
  pointermove: (event: PointerEvent) => (cursor.value = cellUnder(event).ref),
  pointerleave: () => (cursor.value = undefined),
  focus: () => (cursor.value = current.value.ref),
  blur: () => (cursor.value = undefined),
  click: (event: MouseEvent) => emit('open', cellUnder(event)),
};

/** A grid may have gaps, so a move goes to the cell that is least to the side of its direction. */
function move([across, up, isToEnd]: (typeof MOVES)[string]): void {
  const from = current.value;
  const ahead = ({ column, row }: Cell): number => (column - from.column) * across + (row - from.row) * up;
  const aside = ({ column, row }: Cell): number =>
    Math.abs((column - from.column) * up + (row - from.row) * across);
  const [next = from] = cells.value
    .filter((cell) => ahead(cell) > 0)
    .sort((a, b) => aside(a) - aside(b) || (isToEnd ? -1 : 1) * (ahead(a) - ahead(b)));
  cursor.value = next.ref;
  surface.value?.querySelectorAll('button')[cells.value.indexOf(next)]?.focus();
}

function press(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (isDense.value && (event.key === 'Enter' || event.key === ' ')) emit('open', current.value);
  else if (event.key in MOVES) move(MOVES[event.key]);
  else return;
  event.preventDefault();
}
</script>

<template>
  <div class="heat-map" :class="{ dense: isDense, small: isDense }">
    <span class="turned">{{ panel.y.label }}</span>
    <div
      ref="surface"
      class="surface"
      :role="isDense ? 'application' : 'group'"
      :tabindex="isDense ? 0 : undefined"
      :aria-label="label"
      aria-description="The arrow keys move between cells, and Enter shows the runs of a cell."
      @keydown="press"
      v-on="isDense ? POINTING : {}"
    >
      <svg v-if="isDense" :viewBox="`0 0 ${SIDE} ${SIDE}`" preserveAspectRatio="none" aria-hidden="true">
        <path v-for="(path, index) in [...picture, ...frames]" :key="index" v-bind="path" />
      </svg>
      <button
        v-for="(cell, index) in isDense ? [] : cells"
        :key="index"
        type="button"
        :class="{ best: cell.isBest, winner: cell.isWinner, empty: !cell.hasCost }"
        :style="styleOf(cell)"
        :tabindex="cell === current ? 0 : -1"
        :aria-label="describe(cell)"
        :aria-expanded="cell === opened"
        :title="`${describe(cell)}. Click to see its runs.`"
        @click="emit('open', cell)"
        @focus="cursor = cell.ref"
      >
        <span>{{ cell.text }}</span>
      </button>
    </div>
    <div class="bar" :style="{ background: `linear-gradient(to top, ${stripes.join(', ')})` }" />
    <div v-for="(list, side) in ticks" :key="side" class="ticks small muted" :class="side" aria-hidden="true">
      <span
        v-for="{ value, label: name } in list"
        :key="value"
        :style="{ '--at': percent(value) }"
        :title="name"
      >
        {{ name }}
      </span>
    </div>
    <span class="turned quantity">{{ panel.landscape.bar.label }}</span>
    <span class="across">{{ panel.x.label }}</span>
  </div>
</template>

<style scoped>
.heat-map {
  display: grid;
  flex: 1;
  grid-template:
    'y left cells bar right quantity' minmax(110px, 1fr)
    '. . bottom . . .' auto
    '. . x . . .' auto / 20px auto minmax(0, 1fr) 18px auto 20px;
  padding-top: 8px;
  text-align: center;
}

.dense {
  grid-template-rows: minmax(220px, 1fr) auto auto;
  padding-top: 0;
}

.turned {
  grid-area: y;
  overflow: hidden;
  writing-mode: vertical-rl;
  text-orientation: sideways;
  white-space: nowrap;
  rotate: 180deg;
}

.quantity {
  grid-area: quantity;
}

.across {
  grid-area: x;
}

.surface {
  position: relative;
  grid-area: cells;
}

.bar {
  grid-area: bar;
  margin-left: 8px;
  border-radius: 2px;
}

.dense > .surface {
  background: var(--border);
  cursor: crosshair;
}

.dense > :is(.surface, .bar) {
  box-shadow: 0 0 0 1px var(--border-strong);
}

/* The labels of a side share one grid cell and are shifted from there, so the largest gives the side its size. */
.ticks {
  display: grid;
  grid-template: 100% / 100%;
  line-height: 1.2;
}

.ticks > span {
  position: relative;
  grid-area: 1 / 1;
}

.left {
  grid-area: left;
  place-items: end;
  padding-inline: 4px 6px;
}

.right {
  grid-area: right;
  place-items: end start;
  padding-inline: 4px 2px;
  font-size: 11px;
}

:is(.left, .right) > span {
  bottom: var(--at);
  white-space: nowrap;
  translate: 0 50%;
}

.bottom {
  grid-area: bottom;
  place-items: start;
  padding-top: 4px;
}

.bottom > span {
  left: var(--at);
  max-width: v-bind(nameWidth);
  overflow: hidden;
  text-overflow: ellipsis;
  translate: -50% 0;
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

.line {
  fill: none;
  stroke-linejoin: round;
  vector-effect: non-scaling-stroke;
}

.surface > button,
.surface > button:hover:not(:disabled) {
  position: absolute;
  container-type: size;
  height: auto;
  margin: 1px;
  padding: 0;
  border: 0;
  border-radius: 3px;
  background: var(--fill);
  color: var(--ink);
  font-weight: 450;
  font-variant-numeric: tabular-nums;
}

.surface > button.empty,
.surface > button.empty:hover:not(:disabled) {
  background: var(--surface-sunken);
  color: var(--text-muted);
}

.surface > button.best,
.surface > button.best:hover:not(:disabled) {
  font-weight: 700;
}

.surface > button.winner {
  box-shadow:
    inset 0 0 0 2px var(--fill),
    inset 0 0 0 4.5px var(--ink);
}

button:hover,
button[aria-expanded='true'] {
  z-index: 1;
  outline: 2px solid var(--text);
}

button:focus-visible {
  z-index: 2;
  outline: 2px solid var(--accent);
}

button > span {
  font-size: clamp(10px, min(28cqw, 55cqh), 15px);
}

.winner > span {
  font-size: clamp(10px, min(30cqw, 55cqh), 19px);
}

@container (width < 26px) or (height < 13px) {
  button > span {
    display: none;
  }
}
</style>
