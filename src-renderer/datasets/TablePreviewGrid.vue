<script setup lang="ts">
import { computed } from 'vue';
import type { TablePreview } from '../../src-shared/dataset.ts';

const MOST_COLUMNS = 40;
const MOST_ROWS = 6;

/** `labelIndex` counts from 0. */
const props = defineProps<{ preview: TablePreview; labelIndex: number }>();

const shown = computed(() =>
  [...props.preview.columns.keys()].filter((index) => index < MOST_COLUMNS || index === props.labelIndex),
);
</script>

<template>
  <div class="scroller" role="region" aria-label="The first rows" tabindex="0">
    <table>
      <thead>
        <tr>
          <th v-for="index in shown" :key="index" scope="col" :class="{ label: index === labelIndex }">
            {{ preview.columns[index] || `column ${index + 1}` }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, position) in preview.rows.slice(0, MOST_ROWS)" :key="position">
          <td v-for="index in shown" :key="index" class="truncate" :class="{ label: index === labelIndex }">
            {{ row[index] }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

td {
  max-width: 180px;
  padding-block: 4px;
}

.label {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
