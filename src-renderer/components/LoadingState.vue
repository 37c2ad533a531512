<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';

const { text = 'Loading…' } = defineProps<{ text?: string }>();
</script>

<template>
  <div class="loading muted" role="status"><LoaderCircle aria-hidden="true" />{{ text }}</div>
</template>

<style scoped>
.loading {
  display: flex;
  flex: 1;
  gap: 8px;
  align-items: center;
  justify-content: center;
  padding: 24px;
  /* Most answers come at once, and should not flash a spinner. */
  animation: appear 0.2s step-end;
}

svg {
  animation: spin 1s linear infinite;
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}

@keyframes spin {
  to {
    rotate: 1turn;
  }
}
</style>
