<script setup lang="ts">
import { FileDown } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { ref } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { notifyError } from '../composables/toasts.ts';
import { host } from '../host/index.ts';
import { openPath } from './open-path.ts';

const isOver = ref(false);

const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;

useEventListener('dragover', (event) => {
  isOver.value = hasFiles(event);
  if (isOver.value) event.preventDefault();
});
useEventListener('dragleave', ({ relatedTarget }) => (isOver.value &&= relatedTarget !== null));
useEventListener('drop', (event) => {
  isOver.value = false;
  if (!hasFiles(event)) return;
  event.preventDefault();
  try {
    for (const file of event.dataTransfer?.files ?? []) openPath(host.pathOf(file));
  } catch (error) {
    notifyError(error);
  }
});
</script>

<template>
  <div v-if="isOver" class="target">
    <EmptyState
      :icon="FileDown"
      title="Drop to open"
      text="A dataset, a sweep file, or experiments from a colleague."
    />
  </div>
</template>

<style scoped>
.target {
  position: fixed;
  inset: 10px;
  z-index: 20;
  display: flex;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  background: color-mix(in srgb, var(--surface) 90%, transparent);
  pointer-events: none;
}
</style>
