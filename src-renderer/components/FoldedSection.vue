<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';

/** `note` says what has been changed inside, so that no setting acts unseen. */
defineProps<{ title: string; note?: string }>();
</script>

<template>
  <details>
    <summary>
      <ChevronRight aria-hidden="true" />
      {{ title }}
      <span v-if="note" class="note muted truncate">{{ note }}</span>
    </summary>
    <div class="stack"><slot /></div>
  </details>
</template>

<style scoped>
summary {
  display: flex;
  gap: 4px;
  align-items: center;
  min-height: 24px;
  border-radius: var(--radius);
  font-weight: 550;
  white-space: nowrap;
  cursor: pointer;
}

summary > svg {
  color: var(--text-muted);
  transition: rotate 0.12s;
}

[open] > summary > svg {
  rotate: 90deg;
}

.note {
  margin-left: 6px;
  font-weight: 400;
}

.stack {
  padding-top: 10px;
}
</style>
