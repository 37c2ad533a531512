<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed } from 'vue';
import type { DatasetSummary } from '../../src-shared/problems/dataset.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { labelsOf, type Label } from '../../src-shared/problems/labels.ts';

const props = defineProps<{ summary: DatasetSummary }>();
/** Undefined until the user chooses; of two labels the larger is then positive. */
const chosen = defineModel<Label[]>();

const labels = computed(() => {
  const all = labelsOf(props.summary);
  const positive = (chosen.value ?? (all.length === 2 ? [all[1].label] : [])).map(String);
  return all.map((entry) => ({ ...entry, isPositive: positive.includes(String(entry.label)) }));
});

const balance = computed(() => {
  const positives = labels.value.reduce((sum, { count, isPositive }) => sum + (isPositive ? count : 0), 0);
  const { rows } = props.summary;
  if (positives === 0) return 'Choose the labels that count as +1. The rest count as −1.';
  if (positives === rows) return 'Every row counts as +1. Deselect at least one label.';
  return `${countOf(positives, 'row')} (${formatNumber((100 * positives) / rows)}%) count as +1, and the rest as −1.`;
});

function toggle(label: Label): void {
  const isPair = labels.value.length === 2;
  const next = labels.value.filter((one) =>
    isPair || one.label === label ? !one.isPositive : one.isPositive,
  );
  chosen.value = next.length ? next.map((one) => one.label) : undefined;
}
</script>

<template>
  <fieldset>
    <legend>Positive labels</legend>
    <div class="row">
      <button
        v-for="{ label, count, isPositive } in labels"
        :key="label"
        type="button"
        :aria-pressed="isPositive"
        :aria-label="`Label ${label}, ${countOf(count, 'row')}`"
        @click="toggle(label)"
      >
        <Check v-if="isPositive" aria-hidden="true" />
        <span class="truncate">{{ typeof label === 'number' ? formatNumber(label, 15) : label }}</span>
        <span class="count small muted">{{ countOf(count, 'row') }}</span>
      </button>
    </div>
    <p class="small muted">{{ balance }}</p>
  </fieldset>
</template>

<style scoped>
.row {
  gap: 6px;
  max-height: 150px;
  margin: -3px;
  padding: 3px;
  overflow-y: auto;
}

button {
  max-width: 260px;
  padding: 0 9px;
}

.count {
  padding-left: 7px;
  border-left: 1px solid var(--border-strong);
  font-weight: 400;
}

p {
  margin-top: 4px;
}
</style>
