<script setup lang="ts">
import { RefreshCw } from '@lucide/vue';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { describeMixed, otherRuns } from '../../src-shared/sweeps/numerics.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { resumeExperiment } from './experiment-actions.ts';

const { experiment } = defineProps<{ experiment: ExperimentSummary }>();
const recompute = useAction(() => resumeExperiment(experiment, { recompute: true }));
</script>

<template>
  <NoticeBox :tone="recompute.error ? 'danger' : 'warning'">
    {{ recompute.error ?? describeMixed(experiment) }}
    <template #actions>
      <button :disabled="recompute.busy" @click="recompute.run()">
        <RefreshCw aria-hidden="true" />Recompute {{ countOf(otherRuns(experiment), 'run') }}
      </button>
    </template>
  </NoticeBox>
</template>
