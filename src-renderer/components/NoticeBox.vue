<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';

const ICONS = { accent: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };
const { tone = 'accent' } = defineProps<{ tone?: keyof typeof ICONS }>();
</script>

<template>
  <div class="notice" :class="tone" :role="tone === 'danger' ? 'alert' : 'note'">
    <component :is="ICONS[tone]" aria-hidden="true" />
    <div class="text"><slot /></div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  gap: 8px;
  align-items: center;
  padding: 7px 10px;
  border-radius: var(--radius);
  background: var(--tone-soft);
}

.notice > svg {
  color: var(--tone);
}

.text {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
