<script setup lang="ts">
import { computed, useId } from 'vue';

const props = defineProps<{ label: string; hint?: string; error?: string | null }>();
const id = useId();

/** To bind to the control in the slot: `<FormField v-slot="{ control }"><input v-bind="control" />`. */
const control = computed(() => ({
  id,
  'aria-invalid': Boolean(props.error),
  'aria-describedby': props.error || props.hint ? `${id}-note` : undefined,
}));
</script>

<template>
  <div class="field">
    <label class="field-label" :for="id">{{ label }}</label>
    <slot :control="control" />
    <p v-if="error || hint" :id="`${id}-note`" class="small" :class="error ? 'error' : 'muted'">
      {{ error || hint }}
    </p>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}

p {
  overflow-wrap: anywhere;
}

.error {
  color: var(--danger);
}
</style>
