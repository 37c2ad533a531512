<script setup lang="ts">
import { revealed } from '../../src-shared/sweeps/held-code.ts';

defineProps<{ source: string }>();
</script>

<template>
  <pre>{{ revealed(source) }}</pre>
</template>

<style scoped>
pre {
  margin: 0;
  padding: 10px 12px;
  border-radius: var(--radius);
  background: var(--surface-sunken);
  font-size: 12px;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
