<script setup lang="ts">
import { shallowRef, watch } from 'vue';
import { comparisonSchema, type Comparison } from '../../src-shared/figures/comparison.ts';
import { AS_IN_THE_PAPER } from '../../src-shared/figures/opening.ts';
import QueryState from '../components/QueryState.vue';
import FigureView from './FigureView.vue';
import { useFigure } from './use-figure.ts';

/** An experiment's curves as the paper draws them, live. It fills a flex column. */
const props = defineProps<{ experiment: number }>();

const fresh = (): Comparison =>
  comparisonSchema.parse({ experiments: [props.experiment], ...AS_IN_THE_PAPER });
const comparison = shallowRef(fresh());
watch(
  () => props.experiment,
  () => (comparison.value = fresh()),
);
const figure = useFigure(() => comparison.value);
</script>

<template>
  <QueryState v-slot="{ data }" :query="figure" failure="The chart could not be drawn">
    <FigureView v-model="comparison" :figure="data" />
  </QueryState>
</template>
