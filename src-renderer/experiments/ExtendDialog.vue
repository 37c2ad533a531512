<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { takesTheta } from '../../src-shared/methods/methods.ts';
import { otherRuns } from '../../src-shared/sweeps/numerics.ts';
import { describeSteps, seedsOf } from '../../src-shared/sweeps/plan.ts';
import { unitOf } from '../../src-shared/sweeps/sweep.ts';
import { countOf, grouped } from '../../src-shared/text/numbers.ts';
import ModalDialog from '../components/ModalDialog.vue';
import { readNumber } from '../components/number-text.ts';
import TextField from '../components/TextField.vue';
import { notify } from '../composables/toasts.ts';
import { useAction } from '../composables/use-action.ts';
import { useQuery } from '../composables/use-query.ts';
import { readDataset } from '../datasets/open-dataset.ts';
import { host } from '../host/index.ts';
import { readSeeds, readSteps, readThetas } from '../sweep/list-text.ts';
import { locateDataset, runAgain, trashedIds } from './experiment-actions.ts';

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

const unit = computed(() => (sweep.value ? unitOf(sweep.value) : 'epochs'));
/** A smaller total takes back an extension that has not finished. */
const goesBack = computed(
  () => experiment.status !== 'done' && (epochs.value.value ?? Infinity) < (sweep.value?.epochs ?? 0),
);
const budgetHint = computed(() =>
  goesBack.value
    ? 'A smaller total goes back to the earlier runs. Longer runs that have finished move to the trash.'
    : sweep.value &&
      `Current: ${grouped(sweep.value.epochs)}. Runs that used the whole budget are run again.`,
);

async function reportTrashed(before: number[]): Promise<void> {
  const ids = (await trashedIds()).filter((id) => !before.includes(id));
  if (!ids.length) return;
  notify('The longer runs that had finished were moved to the trash, as a separate experiment.', {
    label: 'Restore them',
    run: () => host.call('experiments.restore', { ids }),
  });
}

const extend = useAction(async (shouldLocate: boolean) => {
  const problem = sweep.value?.problem;
  if (shouldLocate && problem?.kind === 'linear') {
    const path = await locateDataset(experiment);
    if (path === null) return;
    // Once it has been read, the lab finds the file by its hash.
    await readDataset(path, problem.read);
  }
  const trashed = goesBack.value ? await trashedIds() : null;
  await host.call('experiments.extend', {
    id: experiment.id,
    theta: theta.value.value,
    step: step.value.value,
    seeds: seeds.value.value,
    epochs: epochs.value.value,
  });
  if (trashed) await reportTrashed(trashed);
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
      The finished runs are kept, and only the new runs are computed.
      <template v-if="otherRuns(experiment)"
        >Some runs come from another version of SVAG Lab, which rounds differently, so the experiment may be
        marked “Mixed versions”.</template
      >
    </p>
    <div class="fields">
      <TextField
        v-if="sweep?.methods.some(takesTheta) ?? true"
        v-model="thetaText"
        label="More θ values"
        placeholder="0.03n, 0.3n"
        :hint="sweep && `Current: ${sweep.theta.join(', ')}.`"
        :error="theta.error"
      />
      <TextField
        v-model="stepText"
        label="More steps"
        placeholder="1/L, tuned"
        :hint="sweep && `Current: ${describeSteps(sweep.step)}.`"
        :error="step.error"
      />
      <TextField
        v-model="seedsText"
        label="Total seeds"
        :hint="
          sweep &&
          `Current: ${countOf(seedsOf(sweep).length, 'seed')}. Enter a larger number, or a list such as 100-109.`
        "
        :error="seeds.error"
      />
      <TextField v-model="epochsText" :label="`Total ${unit}`" :hint="budgetHint" :error="epochs.error" />
    </div>
    <template v-if="extend.errorDetail?.code === 'data-lost'" #actions>
      <button type="button" @click="extend.run(true)">Locate the data file…</button>
    </template>
    <template v-else-if="extend.errorDetail?.code === 'reading-corrected'" #actions>
      <button type="button" @click="runAgain(experiment)">Run again…</button>
    </template>
  </ModalDialog>
</template>
