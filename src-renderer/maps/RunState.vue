<script setup lang="ts">
import { computed } from 'vue';
import { isResumable, useExperimentList } from '../experiments/experiment-list.ts';
import ExperimentProgress from '../experiments/ExperimentProgress.vue';
import ResumeNotice from '../experiments/ResumeNotice.vue';

/** Shows nothing for an experiment that is done. */
const { id } = defineProps<{ id: number }>();
const { byId } = useExperimentList();
const experiment = computed(() => byId.value.get(id));
</script>

<template>
  <ResumeNotice v-if="experiment && isResumable(experiment)" :experiment="experiment" />
  <ExperimentProgress v-else :id="id" />
</template>
