<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { isSameSeries, type SeriesRef } from '../../src-shared/figures/comparison.ts';
import type { Axis, Cell, Landscape } from '../../src-shared/figures/figure.ts';
import { ticksOf } from '../../src-shared/figures/ticks.ts';
import TickLabels from '../maps/TickLabels.vue';

const MOST_NAMED = 14;
const MOVES: Record<string, [columns: number, rows: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const props = defineProps<{ label: string; x: Axis; y: Axis; landscape: Landscape; selected?: SeriesRef }>();
const emit = defineEmits<{ open: [cell: Cell] }>();

const columns = computed(() => ticksOf(props.x, MOST_NAMED));
const rows = computed(() => ticksOf(props.y, MOST_NAMED).toReversed());
const buttons = useTemplateRef('cells');
/** The one cell that the Tab key reaches. */
const cursor = ref(0);

/** To the nearest cell that way, since a grid may have gaps. */
function move(from: Cell, event: KeyboardEvent): void {
  if (!MOVES[event.key]) return;
  event.preventDefault();
  const [across, up] = MOVES[event.key];
  const { cells } = props.landscape;
  const ahead = ({ column, row }: Cell): number => (column - from.column) * across + (row - from.row) * up;
  const aside = ({ column, row }: Cell): number =>
    Math.abs((column - from.column) * up + (row - from.row) * across);
  const [next] = cells
    .filter((cell) => ahead(cell) > 0)
    .sort((a, b) => aside(a) - aside(b) || ahead(a) - ahead(b));
  if (next) buttons.value?.querySelectorAll('button')[cells.indexOf(next)].focus();
}
</script>

<template>
  <div class="landscape" :style="{ '--columns': columns.length, '--rows': rows.length }">
    <span class="turned">{{ y.label }}</span>
    <div class="rows small muted" aria-hidden="true">
      <span v-for="{ value, label: name } in rows" :key="value">{{ name }}</span>
    </div>
    <div
      ref="cells"
      class="cells"
      role="group"
      :aria-label="label"
      aria-description="The arrow keys move between cells, and Enter opens a cell's traces."
    >
      <button
        v-for="(cell, index) in landscape.cells"
        :key="index"
        type="button"
        :class="{ best: cell.isBest, empty: !cell.hasCost }"
        :style="{
          gridArea: `${rows.length - cell.row} / ${cell.column + 1}`,
          '--fill': cell.fill,
          '--ink': cell.ink,
        }"
        :tabindex="index === Math.min(cursor, landscape.cells.length - 1) ? 0 : -1"
        :aria-label="`${cell.label}: ${cell.reading}${cell.isBest ? ', the best step' : ''}`"
        :aria-expanded="Boolean(selected && isSameSeries(selected, cell.ref))"
        :title="`${cell.label}: ${cell.reading}`"
        @click="emit('open', cell)"
        @focus="cursor = index"
        @keydown="move(cell, $event)"
      >
        <span>{{ cell.text }}</span>
      </button>
    </div>
    <div class="bar" :style="{ background: `linear-gradient(to top, ${landscape.bar.colors.join(', ')})` }" />
    <div class="scale">
      <span v-for="{ label: name } in landscape.bar.ticks" :key="name" class="room" aria-hidden="true">{{
        name
      }}</span>
      <TickLabels side="right" :ticks="landscape.bar.ticks" />
    </div>
    <span class="turned">{{ landscape.bar.label }}</span>
    <div class="columns small muted" :class="{ all: columns.length <= MOST_NAMED }" aria-hidden="true">
      <span v-for="{ value, label: name } in columns" :key="value" :title="name">{{ name }}</span>
    </div>
    <span class="across">{{ x.label }}</span>
  </div>
</template>

<style scoped>
.landscape {
  display: grid;
  flex: 1;
  grid-template: minmax(110px, 1fr) auto auto / 20px auto minmax(0, 1fr) 18px auto 20px;
  padding-top: 8px;
  text-align: center;
}

.turned {
  overflow: hidden;
  writing-mode: vertical-rl;
  text-orientation: sideways;
  white-space: nowrap;
  rotate: 180deg;
}

.cells,
.rows,
.columns {
  display: grid;
  gap: 2px;
  place-items: center;
}

.cells,
.rows {
  grid-template-rows: repeat(var(--rows), minmax(0, 1fr));
}

.cells,
.columns {
  grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
}

.rows {
  align-content: center;
  justify-items: end;
  padding-inline: 4px 7px;
  line-height: 1;
}

.columns,
.across {
  grid-column: 3;
}

.columns {
  align-items: start;
  padding-top: 4px;
  line-height: 1.2;
}

.all > span {
  max-width: 100%;
  overflow: hidden;
  text-overflow: ellipsis;
}

.cells > button,
.cells > button:hover:not(:disabled) {
  container-type: size;
  width: 100%;
  height: 100%;
  padding: 0;
  border: 0;
  border-radius: 3px;
  background: var(--fill);
  color: var(--ink);
  font-weight: 450;
  font-variant-numeric: tabular-nums;
}

.cells > button.empty,
.cells > button.empty:hover:not(:disabled) {
  background: light-dark(var(--fill), var(--border));
  color: var(--text-muted);
}

.cells > button.best {
  box-shadow:
    inset 0 0 0 2px var(--fill),
    inset 0 0 0 3.5px var(--ink);
  font-weight: 650;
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

@container (width < 26px) or (height < 13px) {
  button > span {
    display: none;
  }
}

.bar {
  margin-left: 8px;
  border-radius: 2px;
}

/* The unseen copies of the bar's labels give their column its width. */
.scale {
  display: grid;
}

.scale > * {
  grid-area: 1 / 1;
}

.room {
  padding-inline: 4px 2px;
  font-size: 11px;
  visibility: hidden;
}
</style>
