<script setup lang="ts">
import { useId } from 'vue';

defineProps<{ label: string; hint?: string; disabled?: boolean }>();
const checked = defineModel<boolean>({ required: true });
const id = useId();
</script>

<template>
  <div class="check">
    <input
      :id="id"
      v-model="checked"
      type="checkbox"
      :disabled="disabled"
      :aria-describedby="hint && `${id}-hint`"
    />
    <label :for="id">{{ label }}</label>
    <p v-if="hint" :id="`${id}-hint`" class="small muted">{{ hint }}</p>
  </div>
</template>

<style scoped>
.check {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 0 8px;
  align-items: center;
}

p {
  grid-column: 2;
}
</style>
