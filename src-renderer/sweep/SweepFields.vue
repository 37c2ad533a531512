<script setup lang="ts">
import { computed } from 'vue';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { resolveThetas } from '../../src-shared/sweeps/plan.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { isTunedStep } from '../../src-shared/sweeps/expressions.ts';
import CheckField from '../components/CheckField.vue';
import FoldedSection from '../components/FoldedSection.vue';
import { optionsOf } from '../components/format.ts';
import SelectField from '../components/SelectField.vue';
import TextField from '../components/TextField.vue';
import { useFields } from '../composables/use-fields.ts';
import BudgetSection from './BudgetSection.vue';
import { hasOptimum, usesStep, usesTheta, usesWeights, withMethods, type Draft } from './draft.ts';
import { readSeeds, readSteps, readThetas } from './list-text.ts';
import MethodsSection from './MethodsSection.vue';
import WeightsField from './WeightsField.vue';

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
  return {
    error,
    hint: resolved ?? 'Numbers or multiples of n, such as 0.1n. θ = 1 is SAG, and θ = n is SAGA.',
  };
});
const step = computed(() => ({
  error: readSteps(draft.step).error,
  hint: isTunedStep(draft.step)
    ? 'The step size is tuned for each method and θ. To try a grid instead, list steps such as 0.5/L, 1/L, 2/L.'
    : `${steps.length ? `${spell('λ', steps)}. ` : ''}Examples: 0.01, 0.5/L, 0.9*bound, tuned.`,
}));
const seeds = computed(() => {
  const { value, error } = readSeeds(draft.seeds);
  return {
    error,
    hint: Array.isArray(value)
      ? `${countOf(value.length, 'seed')}, as listed`
      : 'The number of seeds, or a list such as 3, 7, 10-19.',
  };
});

/** Open if the steps are not tuned or a field is invalid. This is decided once, as it must not close during typing. */
const startsOpen = !isTunedStep(draft.step) || Boolean(theta.value.error ?? seeds.value.error);

const extras = computed(() =>
  [
    draft.reference && 'finds the optimum',
    draft.view === 'map' && 'stability map',
    (draft.keepWeights ?? 'all') !== 'all' && 'not all weights kept',
  ]
    .filter(Boolean)
    .join(', '),
);
</script>

<template>
  <MethodsSection
    :model-value="draft.methods"
    :n="facts?.n"
    :theta="draft.theta"
    :steps="readSteps(draft.step).value"
    @update:model-value="model = withMethods(model, $event)"
  >
    <WeightsField v-if="usesWeights(draft)" v-model="draft.weights" />
  </MethodsSection>
  <FoldedSection
    title="θ, steps and seeds"
    :note="[usesTheta(draft) && draft.theta, usesStep(draft) && draft.step].filter(Boolean).join(' · ')"
    :open="startsOpen"
  >
    <TextField v-if="usesTheta(draft)" v-model="draft.theta" label="θ values" v-bind="theta" />
    <TextField v-if="usesStep(draft)" v-model="draft.step" label="Steps λ" v-bind="step" />
    <TextField v-model="draft.seeds" label="Seeds" v-bind="seeds" />
  </FoldedSection>
  <BudgetSection v-model="model" />
  <FoldedSection title="Optimum and storage" :note="extras">
    <CheckField
      v-if="hasOptimum(draft)"
      v-model="draft.reference"
      label="Find the optimum first"
      hint="The runs then also record ‖x − x*‖ and the quantities that the theorems bound."
    />
    <div class="fields">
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
