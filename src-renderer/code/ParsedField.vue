<script setup lang="ts" generic="Value">
import { ref, useTemplateRef, watch, watchEffect } from 'vue';
import FormField from '../components/FormField.vue';
import type { Typed } from '../sweep/list-text.ts';

const { read, spell } = defineProps<{
  label: string;
  hint?: string;
  placeholder?: string;
  read(text: string): Typed<Value>;
  spell(value: Value): string;
}>();
/** It keeps its last value while the text cannot be read, and the form then cannot be sent. */
const model = defineModel<Value>();
const text = ref('');
const input = useTemplateRef('input');

watch(
  model,
  (value) => {
    if (JSON.stringify(read(text.value).value) === JSON.stringify(value)) return;
    text.value = value === undefined ? '' : spell(value);
  },
  { immediate: true },
);
watch(text, () => {
  const { value, error } = read(text.value);
  if (!error) model.value = value;
});
watchEffect(() => input.value?.setCustomValidity(read(text.value).error ?? ''));
</script>

<template>
  <FormField v-slot="{ control }" :label="label" :hint="hint" :error="read(text).error">
    <input
      ref="input"
      v-model="text"
      v-bind="control"
      :placeholder="placeholder"
      spellcheck="false"
      autocomplete="off"
    />
  </FormField>
</template>
