<script setup lang="ts">
import { computed, ref, useTemplateRef, watch, watchEffect } from 'vue';
import FormField from './FormField.vue';
import { readNumber, spellNumber, type NumberRules } from './number-text.ts';

interface Props extends NumberRules {
  label: string;
  hint?: string;
  placeholder?: string;
}

const props = defineProps<Props>();
/** Only valid numbers reach the model. Invalid text stays in the field, and keeps its form from being sent. */
const value = defineModel<number>();
const text = ref(spellNumber(value.value));
const reading = computed(() => readNumber(text.value, props));
const input = useTemplateRef('input');

watch(text, () => {
  if (!reading.value.error) value.value = reading.value.value;
});
watch(value, (next) => {
  if (reading.value.error || next !== reading.value.value) text.value = spellNumber(next);
});
watchEffect(() => input.value?.setCustomValidity(reading.value.error ?? ''));
</script>

<template>
  <FormField v-slot="{ control }" :label="label" :hint="hint" :error="reading.error">
    <input ref="input" v-model="text" v-bind="control" :placeholder="placeholder" autocomplete="off" />
  </FormField>
</template>
