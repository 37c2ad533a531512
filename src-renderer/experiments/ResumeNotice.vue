<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed } from 'vue';
import { grouped } from '../../src-shared/text/numbers.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { locateDataset, resumeExperiment, runAgain } from './experiment-actions.ts';
import { inAppWords } from '../host/app-words.ts';

const { experiment } = defineProps<{ experiment: Experiment }>();

const resume = useAction(async (shouldLocate: boolean) => {
  const dataset = shouldLocate ? await locateDataset(experiment) : undefined;
  if (dataset !== null) await resumeExperiment(experiment, { dataset });
});

const fault = computed(() => resume.errorDetail ?? experiment.errorDetail);
const advice = computed(
  () =>
    experiment.errorDetail?.code === 'user-code' &&
    'Fix the file and save it. This page will then offer to run the new version.',
);
const state = computed(() => {
  const { status, runsDone, runsTotal } = experiment;
  const ending = status === 'failed' ? 'failed' : `was ${status}`;
  return `This experiment ${ending} after ${grouped(runsDone)} of ${grouped(runsTotal)} runs. The finished runs are saved.`;
});
</script>

<template>
  <NoticeBox :tone="fault ? 'danger' : 'warning'">
    {{ [state, fault && inAppWords(fault), advice].filter(Boolean).join('\n') }}
    <template #actions>
      <button v-if="fault?.code === 'data-lost'" :disabled="resume.busy" @click="resume.run(true)">
        Locate the data file…
      </button>
      <button v-if="fault?.code === 'reading-corrected'" class="primary" @click="runAgain(experiment)">
        Run again…
      </button>
      <button v-else :class="{ primary: !advice }" :disabled="resume.busy" @click="resume.run(false)">
        <Play aria-hidden="true" />Resume
      </button>
    </template>
  </NoticeBox>
</template>
