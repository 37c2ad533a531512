<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import { seedsOf } from '../../src-shared/sweeps/plan.ts';
import ModalDialog from '../components/ModalDialog.vue';
import TextField from '../components/TextField.vue';
import { useAction } from '../composables/use-action.ts';
import { useQuery } from '../composables/use-query.ts';
import { readDataset } from '../datasets/open-dataset.ts';
import { host } from '../host/index.ts';
import { readSeeds, readThetas } from '../sweep/list-text.ts';
import { locateDataset } from './experiment-actions.ts';

const { experiment } = defineProps<{ experiment: ExperimentSummary }>();
const emit = defineEmits<{ close: [] }>();

const { data: full } = useQuery('experiments.get', () => ({ id: experiment.id }));
const sweep = computed(() => full.value?.sweep);
const thetaText = ref('');
const seedsText = ref('');
const theta = computed(() => (thetaText.value.trim() ? readThetas(thetaText.value) : {}));
const seeds = computed(() => (seedsText.value.trim() ? readSeeds(seedsText.value) : {}));
const isReady = computed(
  () => (theta.value.value ?? seeds.value.value) && !theta.value.error && !seeds.value.error,
);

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
    seeds: seeds.value.value,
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
    <p class="muted">Finished runs are kept; only the new ones are computed.</p>
    <TextField
      v-model="thetaText"
      label="More θ values"
      placeholder="0.03n, 0.3n"
      :hint="sweep && `It has ${sweep.theta.join(', ')}.`"
      :error="theta.error"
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
    <template v-if="extend.error && sweep?.problem.kind === 'linear'" #actions>
      <button type="button" @click="extend.run(true)">Locate the data file…</button>
    </template>
  </ModalDialog>
</template>
