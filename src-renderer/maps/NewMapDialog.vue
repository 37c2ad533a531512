<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { countOf } from '../../src-shared/text/numbers.ts';
import type { Problem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { MAP_EPOCHS, MAP_SIZE } from '../../src-shared/theory/stability-map.ts';
import CheckField from '../components/CheckField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import SelectField from '../components/SelectField.vue';
import { useAction } from '../composables/use-action.ts';
import ProblemForm from '../problem/ProblemForm.vue';
import { PAPER_ROTATION } from '../problem/problems.ts';
import { startMaps } from './start-map.ts';

const SIZES = [MAP_SIZE, 60, 80].map((value) => ({ value, label: `${value + 2} θ values × ${value} steps` }));

const emit = defineEmits<{ started: [ids: number[]]; close: [] }>();
const problem = ref<Problem>({ ...PAPER_ROTATION });
const facts = ref<ProblemFacts | null>(null);
const settings = reactive({ size: MAP_SIZE, reference: false, withRotation: true });

const work = computed(
  () => `${countOf((settings.size + 2) * settings.size, 'run')} of ${MAP_EPOCHS} epochs, with one seed`,
);
const start = useAction(async () => emit('started', await startMaps(problem.value, settings)));
</script>

<template>
  <ModalDialog
    title="New stability map"
    confirm="Run"
    wide
    :busy="start.busy || !facts"
    :error="start.error"
    @confirm="start.run()"
    @close="emit('close')"
  >
    <ProblemForm v-model="problem" v-model:facts="facts" />
    <SelectField v-model="settings.size" label="Grid" :options="SIZES" :hint="work" />
    <template v-if="problem.kind === 'linear'">
      <CheckField v-model="settings.withRotation" label="Also map the rotation problem with the same n" />
      <CheckField
        v-model="settings.reference"
        label="Colour by the distance to x*"
        hint="This is slower. Without it, or if the problem has no minimiser x*, the colour shows the gradient norm."
      />
    </template>
  </ModalDialog>
</template>
