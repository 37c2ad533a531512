<script setup lang="ts">
import { computed, watchEffect } from 'vue';
import { labelIn, stepLabel } from '../../src-shared/figures/labels.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import { useQuery } from '../composables/use-query.ts';

const props = defineProps<{ experiment: number }>();
const series = defineModel<string>('series');
const seed = defineModel<number>('seed');

const { data } = useQuery('experiments.get', () => ({ id: props.experiment }));
const options = computed(() => {
  const experiment = data.value;
  if (!experiment) return [];
  return experiment.series.map((one) => ({
    value: seriesKey(one),
    label: `${labelIn({ series: one, experiment })}, ${stepLabel(one.step, experiment.facts.L)}`,
  }));
});

const isOffered = computed(() => options.value.some(({ value }) => value === series.value));
const { data: best, loading } = useQuery('models.best', () => ({
  experiment: props.experiment,
  series: isOffered.value ? series.value : undefined,
}));

watchEffect(() => {
  if (data.value && !loading.value && !isOffered.value)
    series.value = best.value?.series ?? options.value[0]?.value;
});
</script>

<template>
  <SelectField v-model="series" label="Series" :options="options" />
  <NumberField v-model="seed" label="Seed" placeholder="Automatic" optional integer :min="0" />
</template>
