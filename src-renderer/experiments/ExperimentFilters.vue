<script setup lang="ts">
import { computed } from 'vue';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { useFields } from '../composables/use-fields.ts';
import { natural, type Filter } from './entries.ts';

const { experiments } = defineProps<{ experiments: ExperimentSummary[] }>();
const model = defineModel<Filter>({ required: true });
const filter = useFields(model);

const menus = computed(() => {
  const values = {
    dataset: experiments.map(({ dataset }) => dataset),
    status: experiments.map(({ status }) => status),
    tag: experiments.flatMap(({ tags }) => tags),
  };
  return (['dataset', 'status', 'tag'] as const).map((key) => {
    // The current choice stays listed even if no experiment has it, so that the user sees why the table is empty.
    const choices = new Set([...values[key], filter[key]].filter((value) => value !== undefined));
    return { key, choices: [...choices].sort(natural) };
  });
});
</script>

<template>
  <div class="row" role="search">
    <input
      v-model="filter.text"
      type="search"
      aria-label="Search experiments"
      placeholder="Search names, tags and notes"
    />
    <select
      v-for="{ key, choices } in menus"
      :key="key"
      v-model="filter[key]"
      :aria-label="`Filter by ${key}`"
    >
      <option :value="undefined">Any {{ key }}</option>
      <option v-for="choice in choices" :key="choice" :value="choice">{{ choice }}</option>
    </select>
  </div>
</template>

<style scoped>
input {
  flex: 1 1 180px;
  max-width: 300px;
}

select {
  width: 130px;
}
</style>
