<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { computed, nextTick } from 'vue';
import {
  editOf,
  inOrder,
  withSeriesEdit,
  type Edits,
  type Renamable,
} from '../../src-shared/figures/edits.ts';
import type { LegendEntry } from '../../src-shared/figures/figure.ts';
import CurveSwatch from '../charts/CurveSwatch.vue';
import OptionalText from './OptionalText.vue';

const MOVES = [
  { direction: 'up', by: -1, icon: ArrowUp },
  { direction: 'down', by: 1, icon: ArrowDown },
];

/** `legend` is the figure's without any edits. */
const { legend } = defineProps<{ legend: (LegendEntry & Renamable)[][] }>();
const edits = defineModel<Edits>({ required: true });

const lists = computed(() =>
  legend.map((entries) =>
    inOrder(
      entries
        .filter(({ role, hidden }) => role !== 'sign' && !hidden)
        .map((entry) => ({ ...entry, label: entry.automaticLabel ?? entry.label })),
      edits.value,
      ({ key }) => [key],
    ),
  ),
);

async function move(
  entries: LegendEntry[],
  index: number,
  by: number,
  { currentTarget }: MouseEvent,
): Promise<void> {
  if (!entries[index + by]) return;
  const swapped = entries.with(index, entries[index + by]).with(index + by, entries[index]);
  const order = lists.value.flatMap((list) => (list === entries ? swapped : list)).map(({ key }) => key);
  edits.value = { ...edits.value, order };
  // A row that moves in the page loses the focus.
  await nextTick();
  (currentTarget as HTMLElement).focus();
}
</script>

<template>
  <fieldset v-if="lists.flat().length">
    <legend>Series</legend>
    <template v-for="(entries, list) in lists" :key="list">
      <div v-for="({ key, label, role, color, dash }, index) in entries" :key="key" class="entry">
        <input
          v-if="role === 'series'"
          type="color"
          :aria-label="`Colour of ${label}`"
          :value="editOf(edits, key)?.color ?? color.light"
          @input="
            edits = withSeriesEdit(edits, { label: key, color: ($event.target as HTMLInputElement).value })
          "
        />
        <CurveSwatch v-else :color="color" :dash="dash" />
        <OptionalText
          :aria-label="`Name of ${label}`"
          :placeholder="label"
          :model-value="editOf(edits, key)?.name"
          @update:model-value="edits = withSeriesEdit(edits, { label: key, name: $event })"
        />
        <button
          v-for="{ direction, by, icon } in MOVES"
          :key="direction"
          type="button"
          class="quiet"
          :aria-label="`Move ${label} ${direction}`"
          :aria-disabled="!entries[index + by]"
          @click="move(entries, index, by, $event)"
        >
          <component :is="icon" aria-hidden="true" />
        </button>
      </div>
    </template>
  </fieldset>
</template>

<style scoped>
.entry {
  display: grid;
  grid-template-columns: 36px minmax(0, 1fr) 28px 28px;
  align-items: center;
  margin-bottom: 4px;
}

/* The colours are those for paper, so they are shown on white in both themes. */
.entry > input[type='color'] {
  width: 30px;
  padding: 2px 4px;
  background: #fff;
  cursor: pointer;
}

[aria-disabled='true'] {
  opacity: 0.3;
  cursor: default;
}
</style>
