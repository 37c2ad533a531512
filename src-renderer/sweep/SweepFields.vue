<script setup lang="ts">
import { computed } from 'vue';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { resolveThetas } from '../../src-shared/sweeps/plan.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import CheckField from '../components/CheckField.vue';
import FoldedSection from '../components/FoldedSection.vue';
import NumberField from '../components/NumberField.vue';
import { optionsOf } from '../components/format.ts';
import SelectField from '../components/SelectField.vue';
import TextField from '../components/TextField.vue';
import { useFields } from '../composables/use-fields.ts';
import { hasOptimum, usesTheta, usesWeights, type Draft } from './draft.ts';
import { readSeeds, readSteps, readThetas } from './list-text.ts';
import MethodsSection from './MethodsSection.vue';
import WeightsField from './WeightsField.vue';
import { isTunedStep, TUNED } from '../../src-shared/sweeps/expressions.ts';
import { PAPER_STEP } from '../../src-shared/sweeps/sweep.ts';

const VIEWS = optionsOf({ traces: 'Curves', map: 'Stability map' });
const KEPT = optionsOf({ all: 'Every run', 'first-seed': 'The first seed', none: 'No run' });
const MOST_SPELT = 8;

/** `steps` are the λ that the draft resolves to. */
const { facts, steps } = defineProps<{ facts: ProblemFacts | null; steps: number[] }>();
const model = defineModel<Draft>({ required: true });
const draft = useFields(model);

function spell(symbol: string, values: number[]): string {
  const shown = [...new Set(values)].map((value) => formatNumber(value, 4));
  return `${symbol} = ${shown.slice(0, MOST_SPELT).join(';  ')}${shown.length > MOST_SPELT ? ' …' : ''}`;
}

const theta = computed(() => {
  const { value, error } = readThetas(draft.theta);
  const resolved =
    facts &&
    value &&
    spell(
      'θ',
      value.flatMap((one) => resolveThetas(one, facts.n, draft.methods)),
    );
  return { error, hint: resolved ?? 'Numbers, or multiples of n. 1 is SAG and n is SAGA.' };
});
const isTuned = computed(() => isTunedStep(draft.step));
const step = computed(() => ({
  error: readSteps(draft.step).error,
  hint: isTuned.value
    ? 'A pilot on other seeds gives each θ its best step.'
    : `${steps.length ? `${spell('λ', steps)}. ` : ''}Write a number, 0.5/L or 0.9*bound.`,
}));
const seeds = computed(() => {
  const { value, error } = readSeeds(draft.seeds);
  return {
    error,
    hint: Array.isArray(value) ? `${countOf(value.length, 'seed')}, as listed` : 'A count, or 3, 7, 10-19',
  };
});
const extras = computed(() =>
  [
    draft.reference && 'optimum',
    draft.tolerance && 'early stop',
    draft.view === 'map' && 'map',
    (draft.keepWeights ?? 'all') !== 'all' && 'fewer weights',
  ]
    .filter(Boolean)
    .join(', '),
);
</script>

<template>
  <TextField v-if="usesTheta(draft)" v-model="draft.theta" label="θ values" v-bind="theta" />
  <div class="steps">
    <TextField v-model="draft.step" label="Steps λ" v-bind="step" />
    <button type="button" :aria-pressed="isTuned" @click="draft.step = String(isTuned ? PAPER_STEP : TUNED)">
      Tune for each θ
    </button>
  </div>
  <div class="fields three">
    <TextField v-model="draft.seeds" label="Seeds" v-bind="seeds" />
    <NumberField v-model="draft.epochs" label="Epochs" hint="Of n iterations each" integer positive />
    <NumberField
      v-model="draft.pointsPerEpoch"
      label="Points per epoch"
      hint="10 resolves early epochs"
      integer
      positive
    />
  </div>
  <MethodsSection v-model="draft.methods" :n="facts?.n">
    <WeightsField v-if="usesWeights(draft)" v-model="draft.weights" />
  </MethodsSection>
  <FoldedSection title="Optimum, stopping and storage" :note="extras">
    <CheckField
      v-if="hasOptimum(draft)"
      v-model="draft.reference"
      label="Find the optimum first"
      hint="Also records ‖x − x*‖, and the quantities that the theorems bound."
    />
    <div class="fields">
      <NumberField
        v-model="draft.tolerance"
        label="Stop a run at"
        placeholder="Never"
        hint="A gradient norm or relative distance"
        optional
        positive
      />
      <SelectField v-model="draft.view" label="Show the result as" :options="VIEWS" />
      <SelectField
        :model-value="draft.keepWeights ?? 'all'"
        label="Keep the final weights of"
        :options="KEPT"
        @update:model-value="draft.keepWeights = $event"
      />
    </div>
  </FoldedSection>
</template>

<style scoped>
.steps {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 8px;
}

.steps > button {
  margin-top: 21px;
}
</style>
