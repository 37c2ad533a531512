<script setup lang="ts">
import FormField from './FormField.vue';

defineProps<{ label: string; hint?: string; error?: string | null; placeholder?: string }>();
const text = defineModel<string>({ required: true });
</script>

<template>
  <FormField v-slot="{ control }" :label="label" :hint="hint" :error="error">
    <input v-model="text" v-bind="control" :placeholder="placeholder" spellcheck="false" autocomplete="off" />
  </FormField>
</template>
