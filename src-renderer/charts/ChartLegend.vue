<script setup lang="ts" generic="Entry extends ChartCurve">
import type { ChartCurve } from './chart-model.ts';
import CurveSwatch from './CurveSwatch.vue';

defineProps<{ curves: Entry[] }>();
/** `isolate` asks to show this curve alone; it comes with Alt or Shift held. */
const emit = defineEmits<{ toggle: [curve: Entry, isolate: boolean] }>();
const spotlight = defineModel<string | null>('spotlight', { default: null });

function toggle(curve: Entry, { altKey, shiftKey }: MouseEvent): void {
  spotlight.value = null;
  emit('toggle', curve, altKey || shiftKey);
}
</script>

<template>
  <div class="legend" role="group" aria-label="Legend">
    <button
      v-for="(curve, index) in curves"
      :key="index"
      type="button"
      class="quiet"
      :aria-pressed="!curve.hidden"
      @click="toggle(curve, $event)"
      @pointerenter="spotlight = curve.hidden ? null : curve.label"
      @pointerleave="spotlight = null"
    >
      <CurveSwatch :color="curve.color" :dash="curve.dash" />
      <span class="truncate">{{ curve.label }}</span>
    </button>
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 0 6px;
  justify-content: center;
  max-height: 84px;
  padding: 3px;
  overflow-y: auto;
}

button {
  gap: 0;
  max-width: 100%;
  height: 26px;
  font-weight: 450;
}

[aria-pressed='false'] {
  color: var(--text-muted);
  text-decoration: line-through;
}

[aria-pressed='false'] svg {
  opacity: 0.3;
}
</style>
