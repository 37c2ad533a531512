<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { useElementSize, useScroll } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import type { Sort, SortKey } from './experiment-search.ts';
import ExperimentRow from './ExperimentRow.vue';

const COLUMNS: Record<SortKey, string> = {
  name: 'Name',
  dataset: 'Dataset',
  loss: 'Loss',
  status: 'Status',
  runsTotal: 'Runs',
  createdAt: 'Created',
};
const ROW_HEIGHT = 46;
const SPARE_ROWS = 8;

const { rows } = defineProps<{ rows: ExperimentSummary[] }>();
const sort = defineModel<Sort>('sort', { required: true });
const selected = defineModel<Set<number>>('selected', { required: true });

// Only the rows in sight exist, so that thousands scroll as smoothly as ten.
const scroller = useTemplateRef('scroller');
const { y: scrolled } = useScroll(scroller);
const { height } = useElementSize(scroller);
const count = computed(() => Math.ceil(height.value / ROW_HEIGHT) + 2 * SPARE_ROWS);
const first = computed(() =>
  Math.max(0, Math.min(Math.floor(scrolled.value / ROW_HEIGHT) - SPARE_ROWS, rows.length - count.value)),
);
const inSight = computed(() => rows.slice(first.value, first.value + count.value));
const margins = computed(() => ({
  '--above': `${first.value * ROW_HEIGHT}px`,
  '--below': `${(rows.length - first.value - inSight.value.length) * ROW_HEIGHT}px`,
  '--row-height': `${ROW_HEIGHT}px`,
}));

const selectedCount = computed(() => rows.filter(({ id }) => selected.value.has(id)).length);
let lastClicked: number | undefined;

function setSelected(some: ExperimentSummary[], isSelected: boolean): void {
  const next = new Set(selected.value);
  for (const { id } of some) next[isSelected ? 'add' : 'delete'](id);
  selected.value = next;
}

function select(index: number, extendsRange: boolean): void {
  const anchor = extendsRange ? rows.findIndex(({ id }) => id === lastClicked) : -1;
  const other = anchor < 0 ? index : anchor;
  lastClicked = rows[index].id;
  setSelected(
    rows.slice(Math.min(index, other), Math.max(index, other) + 1),
    !selected.value.has(lastClicked),
  );
}

function sortBy(key: SortKey): void {
  sort.value = { key, rising: sort.value.key === key ? !sort.value.rising : key !== 'createdAt' };
}
</script>

<template>
  <div ref="scroller" class="scroller card">
    <table aria-label="Experiments" :aria-rowcount="rows.length + 1" :style="margins">
      <thead>
        <tr aria-rowindex="1">
          <th scope="col" class="check">
            <input
              type="checkbox"
              aria-label="Select all"
              :checked="selectedCount === rows.length"
              :indeterminate="selectedCount > 0 && selectedCount < rows.length"
              @change="setSelected(rows, selectedCount < rows.length)"
            />
          </th>
          <th
            v-for="(title, key) in COLUMNS"
            :key="key"
            scope="col"
            :class="[
              key,
              { numeric: key === 'runsTotal', optional: key === 'dataset' || key === 'createdAt' },
            ]"
            :aria-sort="sort.key === key ? (sort.rising ? 'ascending' : 'descending') : undefined"
          >
            <button class="quiet" @click="sortBy(key)">
              {{ title
              }}<component
                :is="sort.rising ? ArrowUp : ArrowDown"
                v-if="sort.key === key"
                aria-hidden="true"
              />
            </button>
          </th>
          <th scope="col" class="actions"><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <ExperimentRow
          v-for="(experiment, offset) in inSight"
          :key="experiment.id"
          :aria-rowindex="first + offset + 2"
          :experiment="experiment"
          :selected="selected.has(experiment.id)"
          @select="select(first + offset, $event)"
        />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  flex: 1 1 0;
  min-height: 200px;
  padding: 0;
  overflow: auto;
  overflow-anchor: none;
  scroll-padding-top: 40px;
}

table {
  border-collapse: separate;
  border-spacing: 0;
  table-layout: fixed;
}

tbody::before,
tbody::after {
  display: table-row;
  height: var(--above);
  content: '';
}

tbody::after {
  height: var(--below);
}

tbody > tr {
  height: var(--row-height);
}

thead th {
  position: sticky;
  top: 0;
  z-index: 1;
  padding-block: 3px;
  background: var(--surface);
}

thead input {
  display: block;
}

thead button {
  gap: 2px;
  margin-inline: -8px;
  color: inherit;
}

.check {
  width: 36px;
}

.dataset,
.createdAt {
  width: 156px;
}

.loss,
.status,
.runsTotal {
  width: 118px;
}

.actions {
  width: 52px;
}

/* A name that the lab gave has the dataset and the loss too, and its end tells it from the others. */
@media (width < 1300px) {
  table :deep(.loss) {
    display: none;
  }
}

@media (width < 1100px) {
  table :deep(.optional) {
    display: none;
  }
}
</style>
