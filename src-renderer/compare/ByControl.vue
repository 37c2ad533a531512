<script setup lang="ts">
import { computed } from 'vue';

const SYMBOLS = new Map([
  ['theta', 'θ'],
  ['step', 'step λ'],
]);

/** Chooses the settings along the axes of the cost view or the landscape. */
const { shown, choices } = defineProps<{ shown: string[]; choices: string[] }>();
const emit = defineEmits<{ choose: [by: string[]] }>();

const options = computed(() => [...new Set([...choices, ...shown])]);

/** Choosing the setting of the other axis swaps the two. */
function choose(axis: number, { target }: Event): void {
  const { value } = target as HTMLSelectElement;
  emit(
    'choose',
    shown.map((name, at) => (at === axis ? value : name === value ? shown[axis] : name)),
  );
}
</script>

<template>
  <div class="by">
    <template v-for="(name, axis) in shown" :key="axis">
      <span class="muted" aria-hidden="true">{{ axis ? 'and' : 'by' }}</span>
      <select :value="name" :aria-label="`Setting along ${axis ? 'y' : 'x'}`" @change="choose(axis, $event)">
        <option v-for="one in options" :key="one" :value="one">{{ SYMBOLS.get(one) ?? one }}</option>
      </select>
    </template>
  </div>
</template>

<style scoped>
.by {
  display: flex;
  gap: 6px;
  align-items: center;
}
</style>
