<script setup lang="ts" generic="Quantity extends string">
import type { Axis } from '../../src-shared/figures/figure.ts';

defineProps<{ axis: 'x' | 'y'; options: { value: Quantity; label: string }[] }>();
const quantity = defineModel<Quantity>('quantity', { required: true });
/** Without one, the view chooses its own. */
const scale = defineModel<Axis['scale']>('scale');
</script>

<template>
  <div class="axis">
    <span class="muted" aria-hidden="true">{{ axis }}</span>
    <select v-model="quantity" :aria-label="`${axis} axis`">
      <option v-for="{ value, label } in options" :key="value" :value="value">{{ label }}</option>
    </select>
    <button
      v-if="scale"
      :aria-label="`log ${axis} axis`"
      :aria-pressed="scale === 'log'"
      @click="scale = scale === 'log' ? 'linear' : 'log'"
    >
      log
    </button>
  </div>
</template>

<style scoped>
.axis {
  display: flex;
  gap: 6px;
  align-items: center;
}

button {
  padding: 0 9px;
}
</style>
