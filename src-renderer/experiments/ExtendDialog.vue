<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { takesTheta } from '../../src-shared/methods/methods.ts';
import { otherRuns } from '../../src-shared/sweeps/numerics.ts';
import { describeSteps, seedsOf } from '../../src-shared/sweeps/plan.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import ModalDialog from '../components/ModalDialog.vue';
import { readNumber } from '../components/number-text.ts';
import TextField from '../components/TextField.vue';
import { useAction } from '../composables/use-action.ts';
import { useQuery } from '../composables/use-query.ts';
import { readDataset } from '../datasets/open-dataset.ts';
import { host } from '../host/index.ts';
import { readSeeds, readSteps, readThetas } from '../sweep/list-text.ts';
import { locateDataset, runAgain } from './experiment-actions.ts';

const { experiment } = defineProps<{ experiment: ExperimentSummary }>();
const emit = defineEmits<{ close: [] }>();

const { data: full } = useQuery('experiments.get', () => ({ id: experiment.id }));
const sweep = computed(() => full.value?.sweep);
const thetaText = ref('');
const stepText = ref('');
const seedsText = ref('');
const epochsText = ref('');
const theta = computed(() => (thetaText.value.trim() ? readThetas(thetaText.value) : {}));
const seeds = computed(() => (seedsText.value.trim() ? readSeeds(seedsText.value) : {}));
const step = computed(() => (stepText.value.trim() ? readSteps(stepText.value) : {}));
const epochs = computed(() =>
  epochsText.value.trim() ? readNumber(epochsText.value, { integer: true, min: 1 }) : {},
);
const isReady = computed(() => {
  const fields = [theta, step, seeds, epochs].map((field) => field.value);
  return fields.some(({ value }) => value) && !fields.some(({ error }) => error);
});

const extend = useAction(async (shouldLocate: boolean) => {
  const problem = sweep.value?.problem;
  if (shouldLocate && problem?.kind === 'linear') {
    const path = await locateDataset(experiment);
    if (path === null) return;
    // Once it has been read, the lab finds the file by its hash.
    await readDataset(path, problem.read);
  }
  await host.call('experiments.extend', {
    id: experiment.id,
    theta: theta.value.value,
    step: step.value.value,
    seeds: seeds.value.value,
    epochs: epochs.value.value,
  });
  emit('close');
});
</script>

<template>
  <ModalDialog
    :title="`Extend “${experiment.name}”`"
    confirm="Extend"
    :busy="extend.busy || !isReady"
    :error="extend.error"
    @confirm="extend.run(false)"
    @close="emit('close')"
  >
    <p class="muted">
      Finished runs are kept; only the new ones are computed.
      <template v-if="otherRuns(experiment)"
        >It has runs of another version of SVAG Lab, which rounds differently, so the result may be marked as
        mixed.</template
      >
    </p>
    <div class="fields">
      <TextField
        v-if="sweep?.methods.some(takesTheta) ?? true"
        v-model="thetaText"
        label="More θ values"
        placeholder="0.03n, 0.3n"
        :hint="sweep && `It has ${sweep.theta.join(', ')}.`"
        :error="theta.error"
      />
      <TextField
        v-model="stepText"
        label="More steps"
        placeholder="1/L, tuned"
        :hint="sweep && `It has ${describeSteps(sweep.step)}.`"
        :error="step.error"
      />
      <TextField
        v-model="seedsText"
        label="Seeds in all"
        :hint="
          sweep &&
          `It has ${countOf(seedsOf(sweep).length, 'seed')}. Give a larger count, or a list such as 100-109.`
        "
        :error="seeds.error"
      />
      <TextField
        v-model="epochsText"
        label="Epochs in all"
        :hint="sweep && `It has ${countOf(sweep.epochs, 'epoch')}. Runs that did not end early start again.`"
        :error="epochs.error"
      />
    </div>
    <template v-if="extend.errorDetail?.code === 'data-lost'" #actions>
      <button type="button" @click="extend.run(true)">Locate the data file…</button>
    </template>
    <template v-else-if="extend.errorDetail?.code === 'reading-corrected'" #actions>
      <button type="button" @click="runAgain(experiment)">Run it again…</button>
    </template>
  </ModalDialog>
</template>
