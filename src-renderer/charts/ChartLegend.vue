<script setup lang="ts">
import { computed } from 'vue';
import { richLabelOf, type LegendEntry } from '../../src-shared/figures/figure.ts';
import RichLabel from '../components/RichLabel.vue';
import CurveSwatch from './CurveSwatch.vue';

const { legend } = defineProps<{ legend: LegendEntry[][] }>();
/** `isolate` asks to show this entry alone; it comes with Alt or Shift held. */
const emit = defineEmits<{ toggle: [entry: LegendEntry, isolate: boolean] }>();
/** The key of the entry under the pointer. */
const spotlight = defineModel<string | null>('spotlight', { default: null });

/** The signs follow the last list on its line, as a line of their own would take height from the chart. */
const lists = computed(() =>
  legend.length > 1 && legend[legend.length - 1][0].role === 'sign'
    ? [...legend.slice(0, -2), legend.slice(-2).flat()]
    : legend,
);

function toggle(entry: LegendEntry, { altKey, shiftKey }: MouseEvent): void {
  spotlight.value = null;
  emit('toggle', entry, altKey || shiftKey);
}
</script>

<template>
  <div class="legend" role="group" aria-label="Legend">
    <div v-for="(entries, list) in lists" :key="list" class="list">
      <template v-for="(entry, index) in entries" :key="index">
        <span v-if="entry.role === 'sign'" class="sign small muted"
          ><CurveSwatch
            :color="entry.color"
            :dash="entry.dash"
            :weight="entry.weight"
            :symbol="entry.symbol"
          />{{ entry.label }}</span
        >
        <button
          v-else
          type="button"
          class="quiet"
          :aria-pressed="!entry.hidden"
          @click="toggle(entry, $event)"
          @pointerenter="spotlight = entry.hidden ? null : entry.key"
          @pointerleave="spotlight = null"
        >
          <CurveSwatch
            :color="entry.color"
            :dash="entry.dash"
            :weight="entry.weight"
            :symbol="entry.symbol"
          />
          <RichLabel class="truncate" :text="richLabelOf(entry)" />
        </button>
      </template>
    </div>
  </div>
</template>

<style scoped>
.legend,
.list {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  max-width: 100%;
}

.legend {
  flex: none;
  gap: 0 28px;
  max-height: 80px;
  padding: 3px;
  overflow-y: auto;
}

.list {
  gap: 0 2px;
}

button,
.sign {
  gap: 0;
  max-width: 100%;
  height: 24px;
  padding: 0 6px;
  font-weight: 450;
}

.sign {
  display: flex;
  align-items: center;
}

[aria-pressed='false'] {
  color: var(--text-muted);
  text-decoration: line-through;
}

[aria-pressed='false'] svg {
  opacity: 0.3;
}
</style>
