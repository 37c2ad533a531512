<script setup lang="ts">
import { computed, ref, useTemplateRef, watch, watchEffect } from 'vue';
import { l2Of, l2Schema, type L2 } from '../../src-shared/problems/l2.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import FormField from '../components/FormField.vue';
import { readNumber, spellNumber } from '../components/number-text.ts';

const { n } = defineProps<{ n?: number }>();
const l2 = defineModel<L2>({ required: true });

const spell = (value: L2): string => (typeof value === 'number' ? spellNumber(value) : value);
const text = ref(spell(l2.value));
const typed = computed(() => l2Schema.safeParse(readNumber(text.value).value ?? text.value.trim()).data);
const error = computed(() => (typed.value === undefined ? 'Enter 0 or more, such as 1e-4 or 1/n.' : null));
const hint = computed(() =>
  n && typeof l2.value === 'string' ? `γ = ${formatNumber(l2Of({ l2: l2.value }, { n }))}` : undefined,
);
const input = useTemplateRef('input');

watch(typed, (value) => (l2.value = value ?? l2.value));
watch(l2, (value) => value === typed.value || (text.value = spell(value)));
watchEffect(() => input.value?.setCustomValidity(error.value ?? ''));
</script>

<template>
  <FormField v-slot="{ control }" label="γ (L2 weight)" :hint="hint" :error="error">
    <input ref="input" v-model="text" v-bind="control" placeholder="1e-4 or 1/n" autocomplete="off" />
  </FormField>
</template>
