<script setup lang="ts">
import type { Tick } from '../../src-shared/figures/figure.ts';

/** A tick's value is its share of the way along the side. */
defineProps<{ ticks: Tick[]; side: 'left' | 'right' | 'bottom' }>();
</script>

<template>
  <div class="ticks small muted" :class="side" aria-hidden="true">
    <span
      v-for="{ value, label } in ticks.filter((tick) => tick.label)"
      :key="label"
      :style="{ [side === 'bottom' ? 'left' : 'bottom']: `${100 * value}%` }"
    >
      {{ label }}
    </span>
  </div>
</template>

<style scoped>
.ticks {
  position: relative;
}

span {
  position: absolute;
  line-height: 1;
  white-space: nowrap;
  translate: 0 50%;
}

.left span {
  right: 5px;
}

.right span {
  left: 4px;
  font-size: 11px;
}

.bottom span {
  top: 6px;
  translate: -50% 0;
}
</style>
