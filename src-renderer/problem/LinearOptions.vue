<script setup lang="ts">
import { computed } from 'vue';
import type { DatasetSummary } from '../../src-shared/problems/dataset.ts';
import { takesClasses } from '../../src-shared/problems/losses.ts';
import {
  denseBytes,
  storedTableBytes,
  type LinearProblem,
  type ProblemFacts,
} from '../../src-shared/problems/problem.ts';
import CheckField from '../components/CheckField.vue';
import FoldedSection from '../components/FoldedSection.vue';
import { formatBytes, formatNumber } from '../../src-shared/text/numbers.ts';
import { optionsOf } from '../components/format.ts';
import SelectField from '../components/SelectField.vue';
import { useFields } from '../composables/use-fields.ts';
import { optionsInUse } from './problems.ts';
import ProxFields from './ProxFields.vue';

const L2_MODES = optionsOf({
  exact: 'Exact: γx at the current x',
  stored: 'Stored: whole gradients in the table',
});

const { facts, summary } = defineProps<{ facts: ProblemFacts | null; summary?: DatasetSummary }>();
const model = defineModel<LinearProblem>({ required: true });
const problem = useFields(model);

const tableSize = computed(() => {
  if (!facts) return undefined;
  return problem.l2Mode === 'stored'
    ? `The table is n × N: ${formatBytes(storedTableBytes(facts))} for each run under way.`
    : 'The table holds one number for each row.';
});

const isTable = computed(() => summary !== undefined && summary.format !== 'libsvm');

const standardising = computed(() => {
  const what = 'Give each zero mean and unit variance.';
  if (problem.standardizeFeatures === 'numbers' && isTable.value) return what;
  const growth = summary ? (summary.rows * summary.features) / summary.nonzeros : 1;
  if (!summary || growth < 2) return what;
  const bytes = formatBytes(denseBytes({ n: summary.rows, features: summary.features }));
  return `${what} That fills in the zeros: ${bytes} of memory, ${formatNumber(growth, 2)} times as much.`;
});

/** The two kinds of scaling exclude each other. */
function scale(how: 'scale' | 'standardise' | null): void {
  model.value = {
    ...model.value,
    scaleFeatures: how === 'scale',
    standardizeFeatures: how === 'standardise' ? (isTable.value ? 'numbers' : true) : undefined,
  };
}
</script>

<template>
  <FoldedSection title="Scaling, intercept and proximal step" :note="optionsInUse(model).join(', ')">
    <CheckField
      :model-value="problem.scaleFeatures && !problem.standardizeFeatures"
      label="Scale features"
      hint="Divide each by its largest absolute value."
      @update:model-value="scale($event ? 'scale' : null)"
    />
    <CheckField
      :model-value="Boolean(problem.standardizeFeatures)"
      label="Standardise features"
      :hint="standardising"
      @update:model-value="scale($event ? 'standardise' : null)"
    />
    <CheckField
      v-if="isTable && problem.standardizeFeatures"
      class="part"
      :model-value="problem.standardizeFeatures === 'numbers'"
      label="Only the numeric columns"
      hint="Indicators stay 0 and 1, so the matrix stays sparse."
      @update:model-value="problem.standardizeFeatures = $event ? 'numbers' : true"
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
    <CheckField
      v-if="takesClasses(model, facts) === false || problem.centerTargets"
      :model-value="Boolean(problem.centerTargets)"
      label="Centre the targets"
      hint="Subtract their training mean, so that γ does not shrink the intercept."
      @update:model-value="problem.centerTargets = $event || undefined"
    />
    <SelectField v-model="problem.l2Mode" label="L2 mode" :options="L2_MODES" :hint="tableSize" />
    <ProxFields v-model="problem.prox" />
  </FoldedSection>
</template>

<style scoped>
.part {
  margin-left: 23px;
}
</style>
