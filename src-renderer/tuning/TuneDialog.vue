<script setup lang="ts">
import { computed, ref } from 'vue';
import { seedsOf } from '../../src-shared/sweeps/plan.ts';
import { RACE_DEFAULTS } from '../../src-shared/sweeps/race-defaults.ts';
import { PAPER_THETAS, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import ModalDialog from '../components/ModalDialog.vue';
import NumberField from '../components/NumberField.vue';
import TextField from '../components/TextField.vue';
import { useAction } from '../composables/use-action.ts';
import { showExperiment } from '../experiments/experiment-actions.ts';
import { host } from '../host/index.ts';
import { readSteps, readThetas } from '../sweep/list-text.ts';

const { sweep } = defineProps<{ sweep: Sweep }>();
const emit = defineEmits<{ close: [] }>();

const thetaText = ref(
  (String(sweep.theta) === String(PAPER_THETAS) ? RACE_DEFAULTS.theta : sweep.theta).join(', '),
);
// One step that all θ share would favour some of them.
const stepText = ref((sweep.step.length > 1 ? sweep.step : RACE_DEFAULTS.step).join(', '));
const tolerance = ref(sweep.tolerance ?? RACE_DEFAULTS.tolerance);
const epochs = ref(Math.max(sweep.epochs, RACE_DEFAULTS.epochs));
const seeds = ref(Math.max(seedsOf(sweep).length, RACE_DEFAULTS.seeds));
const goal = sweep.problem.kind === 'rotation' ? 'relative distance' : 'gradient norm';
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
      Which θ gets to the tolerance soonest? They race on shared seeds, the slow ones are dropped early, and
      the winner is confirmed on fresh seeds.
    </p>
    <TextField v-model="thetaText" label="θ candidates" :error="theta.error" />
    <TextField
      v-model="stepText"
      label="Step candidates"
      hint="“tuned” gives each θ its own best step. Or list steps, such as 0.5/L, 1/L."
      :error="step.error"
    />
    <div class="fields three">
      <NumberField v-model="tolerance" label="Tolerance" :hint="`The ${goal} to reach.`" positive />
      <NumberField v-model="epochs" label="Epoch limit" hint="A run gives up here." integer positive />
      <NumberField v-model="seeds" label="Seed limit" hint="Fewer may do." integer positive />
    </div>
  </ModalDialog>
</template>
