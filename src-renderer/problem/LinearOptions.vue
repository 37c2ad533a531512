<script setup lang="ts">
import { computed } from 'vue';
import { storedTableBytes } from '../../src-shared/problems/memory.ts';
import type { LinearProblem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import CheckField from '../components/CheckField.vue';
import FoldedSection from '../components/FoldedSection.vue';
import { formatBytes } from '../../src-shared/text/numbers.ts';
import { optionsOf } from '../components/options.ts';
import SelectField from '../components/SelectField.vue';
import { useFields } from '../composables/use-fields.ts';
import { optionsInUse } from './problems.ts';
import ProxFields from './ProxFields.vue';

const L2_MODES = optionsOf({
  exact: 'Exact: γx at the current x',
  stored: 'Stored: whole gradients in the table',
});

const { facts } = defineProps<{ facts: ProblemFacts | null }>();
const model = defineModel<LinearProblem>({ required: true });
const problem = useFields(model);

const tableSize = computed(() => {
  if (!facts) return undefined;
  return problem.l2Mode === 'stored'
    ? `The table is n × N: ${formatBytes(storedTableBytes(facts))} for each run under way.`
    : 'The table holds one number for each row.';
});
</script>

<template>
  <FoldedSection title="Scaling, intercept and proximal step" :note="optionsInUse(model).join(', ')">
    <CheckField
      v-model="problem.scaleFeatures"
      label="Scale features"
      hint="Divide each by its largest absolute value."
    />
    <CheckField
      v-model="problem.normalizeRows"
      label="Normalise rows"
      hint="Divide each by its norm, after any scaling."
    />
    <CheckField
      v-model="problem.intercept"
      label="Add an intercept"
      hint="A column of ones, regularised like the others."
    />
    <SelectField v-model="problem.l2Mode" label="L2 mode" :options="L2_MODES" :hint="tableSize" />
    <ProxFields v-model="problem.prox" />
  </FoldedSection>
</template>
