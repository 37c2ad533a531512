<script setup lang="ts">
import { computed } from 'vue';
import { useExperimentChanges } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import { isResumable, useExperimentList } from '../experiments/experiment-list.ts';
import ExperimentProgress from '../experiments/ExperimentProgress.vue';
import ResumeNotice from '../experiments/ResumeNotice.vue';

/** Shows nothing for an experiment that is done. */
const { id } = defineProps<{ id: number }>();
const { byId } = useExperimentList();
const isStopped = computed(() => {
  const summary = byId.value.get(id);
  return summary !== undefined && isResumable(summary);
});
const { data: experiment, reload } = useQuery('experiments.get', () => (isStopped.value ? { id } : null));
useExperimentChanges(() => [id], reload, { progressMs: Infinity });
</script>

<template>
  <ResumeNotice v-if="experiment" :experiment="experiment" />
  <ExperimentProgress v-else :id="id" />
</template>
