<script setup lang="ts">
import { Hourglass, SlidersHorizontal } from '@lucide/vue';
import { computed } from 'vue';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import EmptyState from '../components/EmptyState.vue';
import LoadingState from '../components/LoadingState.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { useExperimentList } from './experiment-list.ts';

/** Stands in for a chart until this experiment has a run to draw. */
const { experiment } = defineProps<{ experiment: ExperimentSummary }>();
const { progressOf } = useExperimentList();
const progress = computed(() => progressOf(experiment));
</script>

<template>
  <EmptyState
    v-if="experiment.status === 'queued'"
    role="status"
    :icon="Hourglass"
    title="Waiting in the queue"
    text="This experiment starts when the ones before it have finished."
  />
  <EmptyState
    v-else-if="progress.isPilot"
    :icon="SlidersHorizontal"
    title="Tuning each method"
    text="Short trial runs find the best step size and settings of each method, all for the same tolerance. The final runs then use new seeds."
  >
    <ProgressBar class="bar" label="Progress of the tuning" :fraction="progress.fraction || null" />
  </EmptyState>
  <LoadingState v-else text="Waiting for the first runs…" />
</template>

<style scoped>
.bar {
  width: 260px;
}
</style>
