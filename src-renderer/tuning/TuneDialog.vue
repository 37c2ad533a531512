<script setup lang="ts">
import { computed, ref } from 'vue';
import { seedsOf } from '../../src-shared/sweeps/plan.ts';
import { PAPER_THETAS, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import ModalDialog from '../components/ModalDialog.vue';
import NumberField from '../components/NumberField.vue';
import TextField from '../components/TextField.vue';
import { useAction } from '../composables/use-action.ts';
import { showExperiment } from '../experiments/experiment-actions.ts';
import { host } from '../host/index.ts';
import { readSteps, readThetas } from '../sweep/list-text.ts';

/** The paper's four are too far apart to hold the best θ, and losers cost a race little. */
const FINER_THETAS = [1, '0.001n', '0.003n', '0.01n', '0.03n', '0.1n', '0.2n', '0.3n', '0.5n', 'n'];
const DEFAULT_TOLERANCE = 1e-4;
/** A race uses only as much of this as it needs. */
const ROOM = { epochs: 200, seeds: 32 };

const { sweep } = defineProps<{ sweep: Sweep }>();
const emit = defineEmits<{ close: [] }>();

const thetaText = ref((String(sweep.theta) === String(PAPER_THETAS) ? FINER_THETAS : sweep.theta).join(', '));
const stepText = ref(sweep.step.join(', '));
const tolerance = ref(sweep.tolerance ?? DEFAULT_TOLERANCE);
const epochs = ref(Math.max(sweep.epochs, ROOM.epochs));
const seeds = ref(Math.max(seedsOf(sweep).length, ROOM.seeds));
const theta = computed(() => readThetas(thetaText.value));
const step = computed(() => readSteps(stepText.value));

const start = useAction(async () => {
  const candidates = {
    ...sweep,
    name: sweep.name && `${sweep.name}: best θ`,
    theta: theta.value.value,
    step: step.value.value,
    epochs: epochs.value,
    seeds: seeds.value,
  };
  await showExperiment(await host.call('tuning.start', { sweep: candidates, tolerance: tolerance.value }));
});
</script>

<template>
  <ModalDialog
    title="Find the best θ"
    confirm="Start the race"
    :busy="start.busy || Boolean(theta.error ?? step.error)"
    :error="start.error"
    @confirm="start.run"
    @close="emit('close')"
  >
    <p class="muted">
      The candidates race to the tolerance on shared seeds. Losers are dropped early, and the winner is
      confirmed on fresh seeds.
    </p>
    <TextField v-model="thetaText" label="θ candidates" :error="theta.error" />
    <TextField v-model="stepText" label="Step candidates" :error="step.error" />
    <div class="fields three">
      <NumberField v-model="tolerance" label="Tolerance" positive />
      <NumberField v-model="epochs" label="Most epochs" integer positive />
      <NumberField v-model="seeds" label="Most seeds" integer positive />
    </div>
  </ModalDialog>
</template>
