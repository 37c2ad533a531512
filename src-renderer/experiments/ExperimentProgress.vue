<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { grouped } from '../../src-shared/text/numbers.ts';
import { isActive } from '../../src-shared/sweeps/experiment.ts';
import { formatDuration } from '../components/format.ts';
import ProgressBar from '../components/ProgressBar.vue';
import { notifyError } from '../composables/toasts.ts';
import { host } from '../host/index.ts';
import { useExperimentList } from './experiment-list.ts';

/** Shows nothing unless the experiment is running or queued. */
const { id } = defineProps<{ id: number }>();
const { byId, progressOf } = useExperimentList();

const state = computed(() => {
  const experiment = byId.value.get(id);
  if (!experiment || !isActive(experiment.status)) return null;
  const { runsDone, runsTotal, fraction, secondsLeft, isPilot } = progressOf(experiment);
  const runs = `${grouped(runsDone)} of ${grouped(runsTotal)} runs`;
  const running = secondsLeft === null ? runs : `${runs}, ${formatDuration(secondsLeft)} left`;
  return {
    name: experiment.name,
    fraction,
    text: experiment.status === 'queued' ? 'Waiting in the queue' : isPilot ? 'Tuning' : running,
  };
});

function cancel(): void {
  host.call('experiments.cancel', { id }).catch(notifyError);
}
</script>

<template>
  <div v-if="state" class="progress">
    <p class="small muted truncate">{{ state.text }}</p>
    <ProgressBar :label="`Progress of ${state.name}`" :fraction="state.fraction" />
    <button type="button" @click="cancel"><X aria-hidden="true" />Cancel</button>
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
