<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { profileBeside, type Comparison } from '../../src-shared/figures/comparison.ts';
import NoticeBox from '../components/NoticeBox.vue';
import QueryState from '../components/QueryState.vue';
import FigureView from './FigureView.vue';
import { useFigure } from './use-figure.ts';

const comparison = defineModel<Comparison>({ required: true });

/** It shares the hidden series with the figure above it, and keeps its zoom to itself. */
const zoom = shallowRef<Pick<Comparison, 'xRange' | 'yRange'>>({});
const profile = computed<Comparison>({
  get: () => ({ ...profileBeside(comparison.value), ...zoom.value }),
  set({ hidden, xRange, yRange }) {
    zoom.value = { xRange, yRange };
    if (hidden !== comparison.value.hidden) comparison.value = { ...comparison.value, hidden };
  },
});
const figure = useFigure(() => profile.value, { progressMs: 2000 });
</script>

<template>
  <section class="card stack" aria-label="Performance profile">
    <h2>Performance profile</h2>
    <QueryState v-slot="{ data }" :query="figure" failure="The profile could not be drawn">
      <NoticeBox v-for="warning in data.warnings" :key="warning" tone="warning" class="small">{{
        warning
      }}</NoticeBox>
      <FigureView v-model="profile" :figure="data" />
    </QueryState>
  </section>
</template>

<style scoped>
section {
  gap: 8px;
  min-height: 380px;
}
</style>
