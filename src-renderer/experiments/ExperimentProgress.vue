<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { isActive } from '../../src-shared/sweeps/experiment.ts';
import ProgressBar from '../components/ProgressBar.vue';
import { notifyError } from '../composables/toasts.ts';
import { cancelExperiments } from './experiment-actions.ts';
import { useExperimentList } from './experiment-list.ts';

/** `id` is an experiment, or all those of a study. It shows nothing unless one is running or queued. */
const { id } = defineProps<{ id: number | number[] }>();
const { byId, describeProgress } = useExperimentList();

const experiments = computed(() => [id].flat().flatMap((one) => byId.value.get(one) ?? []));
const state = computed(() =>
  experiments.value.some(({ status }) => isActive(status)) ? describeProgress(experiments.value) : null,
);
</script>

<template>
  <div v-if="state" class="progress">
    <p class="small muted truncate">{{ state.text }}</p>
    <ProgressBar
      :label="`Progress of ${experiments.length > 1 ? 'the study' : experiments[0].name}`"
      :fraction="state.fraction"
    />
    <button type="button" @click="cancelExperiments(experiments).catch(notifyError)">
      <X aria-hidden="true" />Cancel
    </button>
  </div>
</template>

<style scoped>
.progress {
  display: grid;
  grid-template-columns: minmax(190px, 1fr) auto;
  gap: 2px 10px;
  align-items: center;
  font-variant-numeric: tabular-nums;
}

button {
  grid-area: 1 / 2 / span 2;
}
</style>
