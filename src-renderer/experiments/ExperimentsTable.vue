<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { useElementSize, useScroll } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import { idsOf, type Entry, type Sort } from './entries.ts';
import ExperimentRow from './ExperimentRow.vue';

const COLUMNS: Record<Sort['key'], string> = {
  name: 'Name',
  dataset: 'Dataset',
  loss: 'Loss',
  status: 'Status',
  runs: 'Runs',
  created: 'Created',
};
const ROW_HEIGHT = 46;
const SPARE_ROWS = 8;

/** `opened` has the user's choice for each study that they have opened or closed. */
const { entries, opened } = defineProps<{ entries: Entry[]; opened: Map<string, boolean> }>();
const emit = defineEmits<{ open: [entry: Entry, isOpen: boolean] }>();
const sort = defineModel<Sort>('sort', { required: true });
const selected = defineModel<Set<number>>('selected', { required: true });

/** A study opens by itself when a search matches only some of its problems. */
const isOpen = ({ to, study, problems, experiments }: Entry): boolean =>
  Boolean(study) && (opened.get(to) ?? problems.length < experiments.length);
const rows = computed(() => entries.flatMap((entry) => (isOpen(entry) ? [entry, ...entry.problems] : entry)));

// Only the rows in sight exist, so that thousands scroll as smoothly as ten.
const scroller = useTemplateRef('scroller');
const { y: scrolled } = useScroll(scroller);
const { height } = useElementSize(scroller);
const count = computed(() => Math.ceil(height.value / ROW_HEIGHT) + 2 * SPARE_ROWS);
const first = computed(() =>
  Math.max(
    0,
    Math.min(Math.floor(scrolled.value / ROW_HEIGHT) - SPARE_ROWS, rows.value.length - count.value),
  ),
);
const inSight = computed(() => rows.value.slice(first.value, first.value + count.value));
const margins = computed(() => ({
  '--above': `${first.value * ROW_HEIGHT}px`,
  '--below': `${(rows.value.length - first.value - inSight.value.length) * ROW_HEIGHT}px`,
  '--row-height': `${ROW_HEIGHT}px`,
}));

const ids = computed(() => entries.flatMap(idsOf));
const selectedCount = computed(() => ids.value.filter((id) => selected.value.has(id)).length);
let lastClicked: string | undefined;

function setSelected(some: Entry[], isSelected: boolean): void {
  const next = new Set(selected.value);
  for (const id of some.flatMap(idsOf)) next[isSelected ? 'add' : 'delete'](id);
  selected.value = next;
}

function select(index: number, extendsRange: boolean): void {
  const clicked = rows.value[index];
  const anchor = extendsRange ? rows.value.findIndex(({ to }) => to === lastClicked) : -1;
  const other = anchor < 0 ? index : anchor;
  lastClicked = clicked.to;
  const range = rows.value.slice(Math.min(index, other), Math.max(index, other) + 1);
  // An open study that the range only passes into must not bring the problems beyond the range's end.
  const covered = range.filter((row) => row === clicked || !isOpen(row));
  setSelected(covered, !idsOf(clicked).every((id) => selected.value.has(id)));
}

function sortBy(key: Sort['key']): void {
  sort.value = { key, rising: sort.value.key === key ? !sort.value.rising : key !== 'created' };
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
              :checked="selectedCount === ids.length"
              :indeterminate="selectedCount > 0 && selectedCount < ids.length"
              @change="setSelected(entries, selectedCount < ids.length)"
            />
          </th>
          <th
            v-for="(title, key) in COLUMNS"
            :key="key"
            scope="col"
            :class="[key, { numeric: key === 'runs', optional: key === 'runs' || key === 'created' }]"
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
          v-for="(entry, offset) in inSight"
          :key="entry.to"
          :aria-rowindex="first + offset + 2"
          :entry="entry"
          :selected="selected"
          :is-open="isOpen(entry)"
          @open="emit('open', entry, $event)"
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

.dataset {
  width: clamp(124px, 13vw, 220px);
}

.loss {
  width: 112px;
}

.status,
.runs {
  width: 100px;
}

.created {
  width: 86px;
}

.actions {
  width: 44px;
}

@media (width < 960px) {
  table :deep(.optional) {
    display: none;
  }
}
</style>
