<script setup lang="ts">
import { computed } from 'vue';
import {
  roleWords,
  type ColumnSummary,
  type ReadOptions,
  type TablePreview,
} from '../../src-shared/problems/dataset.ts';
import { countOf, grouped } from '../../src-shared/text/numbers.ts';
import { capitalise } from '../components/format.ts';
import { withLabel, withType, withUse } from './column-choices.ts';
import { inAppWords } from '../host/app-words.ts';

const MOST_COLUMNS = 200;
const MOST_VALUES = 3;

/** A row for each column of the file, so that a wide table needs no scrolling sideways. */
const { preview } = defineProps<{ preview: TablePreview; asksForLabel: boolean }>();
const read = defineModel<ReadOptions>({ required: true });

const isPlain = (one?: ColumnSummary): boolean =>
  !one || (one.role === 'feature' && one.type === 'number' && !one.fault);
const columns = computed(() =>
  preview.columns
    .map((name, at) => ({ name, at, detail: preview.details.at(at) }))
    .filter(({ at, detail }) => at < MOST_COLUMNS || !isPlain(detail))
    .slice(0, 2 * MOST_COLUMNS),
);
const rows = computed(() => preview.rows.slice(0, MOST_VALUES));

function roleOf(column: ColumnSummary): string {
  if (column.role === 'feature' && column.isDate && column.type === 'number') return 'Feature, in days';
  const isSplit = column.role === 'feature' && column.type === 'text';
  return isSplit ? countOf(column.distinct ?? 0, 'one-hot feature') : capitalise(roleWords(column));
}

function setType(column: ColumnSummary, { target }: Event): void {
  read.value = withType(read.value, column, (target as HTMLSelectElement).value as ColumnSummary['type']);
}

function setUse(column: ColumnSummary, { target }: Event): void {
  read.value = withUse(read.value, column, (target as HTMLInputElement).checked);
}
</script>

<template>
  <div class="scroller" role="region" aria-label="Columns" tabindex="0">
    <table>
      <thead>
        <tr>
          <th scope="col">Use</th>
          <template v-if="preview.details.length">
            <th scope="col">Type</th>
            <th scope="col" class="count">Missing</th>
            <th scope="col">Role</th>
          </template>
          <th v-if="rows.length" scope="col" :colspan="rows.length">First values</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, at, detail } in columns" :key="at" :class="detail?.role">
          <th scope="row">
            <label :title="name">
              <input
                v-if="detail"
                type="checkbox"
                :checked="detail.role !== 'ignored'"
                :disabled="detail.role === 'label'"
                @change="setUse(detail, $event)"
              />
              <span class="truncate">{{ name }}</span>
            </label>
          </th>
          <template v-if="detail">
            <td>
              <select
                :aria-label="`Type of ${name}`"
                :value="
                  detail.fault ? '' : detail.isDate && detail.role === 'ignored' ? 'number' : detail.type
                "
                :disabled="detail.role === 'ignored' && detail.skipped !== 'dates'"
                @change="setType(detail, $event)"
              >
                <option v-if="detail.fault" value="" disabled>Choose…</option>
                <option value="number">{{ detail.isDate ? 'Dates' : 'Numbers' }}</option>
                <option value="text">Categories</option>
              </select>
            </td>
            <td class="count">{{ grouped(detail.missing) }}</td>
            <td v-if="detail.faultDetail" class="fault" :colspan="rows.length + 1">
              {{ inAppWords(detail.faultDetail) }}
            </td>
            <td v-else-if="asksForLabel">
              <button type="button" :aria-label="`Predict ${name}`" @click="read = withLabel(read, detail)">
                Predict
              </button>
            </td>
            <td v-else class="role">{{ roleOf(detail) }}</td>
          </template>
          <td
            v-for="(row, index) in detail?.fault ? [] : rows"
            :key="index"
            class="value truncate"
            :title="row[at]"
          >
            {{ row[at] }}
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="columns.length < preview.columns.length" class="small muted">
      And {{ countOf(preview.columns.length - columns.length, 'more column') }}.
    </p>
  </div>
</template>

<style scoped>
.scroller {
  max-height: max(150px, 100vh - 370px);
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

thead th {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--surface);
}

tbody :is(th, td) {
  height: 29px;
  padding: 0 10px;
}

label {
  display: flex;
  gap: 8px;
  align-items: center;
  max-width: 170px;
}

.scroller select {
  height: 24px;
  margin-left: -8px;
  border-color: transparent;
  background-color: transparent;
}

.scroller button {
  height: 24px;
  min-height: 0;
  color: var(--accent);
}

.count {
  text-align: right;
}

.role {
  white-space: nowrap;
}

.value {
  max-width: 88px;
  color: var(--text-muted);
}

.label {
  background: var(--accent-soft);
  color: var(--accent);
}

.ignored {
  color: var(--text-muted);
}

.fault {
  color: var(--danger);
}

p {
  padding: 6px 10px;
}
</style>
