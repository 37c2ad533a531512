<script setup lang="ts">
import { ref } from 'vue';
import { countOf } from '../../src-shared/labels.ts';
import FormField from '../components/FormField.vue';
import { readWeights } from './list-text.ts';

const weights = defineModel<number[]>();
const error = ref<string>();

async function read({ target }: Event): Promise<void> {
  const file = (target as HTMLInputElement).files?.[0];
  if (!file) return;
  const typed = readWeights(await file.text());
  error.value = typed.error && `${file.name}, ${typed.error}`;
  weights.value = typed.value;
}
</script>

<template>
  <FormField
    v-slot="{ control }"
    label="Sampling weights"
    :hint="
      weights
        ? `${countOf(weights.length, 'weight')} loaded.`
        : 'A text file with one positive number for each row.'
    "
    :error="error"
  >
    <input v-bind="control" type="file" @change="read" />
  </FormField>
</template>

<style scoped>
input[type='file'] {
  padding: 0;
}

input::file-selector-button {
  height: 100%;
  margin-right: 10px;
  padding: 0 12px;
  border: 0;
  background: var(--surface-sunken);
  color: inherit;
  font: inherit;
}
</style>
