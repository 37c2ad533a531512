<script setup lang="ts">
import { computed } from 'vue';
import type { TablePreview } from '../../src-shared/problems/dataset.ts';

const MOST_COLUMNS = 200;
const MOST_ROWS = 6;

/** Columns are given by position, counted from 1. */
const props = defineProps<{ preview: TablePreview; label?: number }>();
const ignored = defineModel<number[]>('ignored', { required: true });

const columns = computed(() =>
  props.preview.columns
    .map((name, index) => {
      const position = index + 1;
      const role =
        position === props.label ? 'label' : ignored.value.includes(position) ? 'ignored' : 'feature';
      return { name: name || `column ${position}`, position, role };
    })
    .filter(({ position, role }) => position <= MOST_COLUMNS || role !== 'feature'),
);

function toggle(position: number): void {
  const others = ignored.value.filter((other) => other !== position);
  ignored.value = others.length < ignored.value.length ? others : [...others, position];
}
</script>

<template>
  <div class="scroller" role="region" aria-label="The first rows" tabindex="0">
    <table>
      <thead>
        <tr>
          <th v-for="{ name, position, role } in columns" :key="position" scope="col" :class="role">
            <template v-if="role === 'label'">{{ name }} (label)</template>
            <label v-else
              ><input type="checkbox" :checked="role === 'feature'" @change="toggle(position)" />{{
                name
              }}</label
            >
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in preview.rows.slice(0, MOST_ROWS)" :key="index">
          <td v-for="{ position, role } in columns" :key="position" class="truncate" :class="role">
            {{ row[position - 1] }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p class="small muted">The ticked columns are the features.</p>
</template>

<style scoped>
.scroller {
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

label {
  display: flex;
  gap: 6px;
  align-items: center;
}

td {
  max-width: 180px;
  padding-block: 4px;
}

.label {
  background: var(--accent-soft);
  color: var(--accent);
}

td.ignored {
  color: var(--text-muted);
  text-decoration: line-through;
}
</style>
