<script setup lang="ts" generic="Value">
import FormField from './FormField.vue';

defineProps<{
  label: string;
  options: readonly { value: Value; label: string }[];
  hint?: string;
  disabled?: boolean;
}>();
const value = defineModel<Value>();
</script>

<template>
  <FormField v-slot="{ control }" :label="label" :hint="hint">
    <select v-model="value" v-bind="control" :disabled="disabled">
      <option v-for="(option, index) in options" :key="index" :value="option.value">
        {{ option.label }}
      </option>
    </select>
  </FormField>
</template>
