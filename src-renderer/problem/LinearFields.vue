<script setup lang="ts">
import { computed } from 'vue';
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import {
  LOSSES,
  type LinearProblem,
  type LossName,
  type ProblemFacts,
} from '../../src-shared/problems/problem.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { LOSS, takesClasses } from '../../src-shared/problems/losses.ts';
import { hasClasses, type Label } from '../../src-shared/problems/labels.ts';
import { capitalise } from '../components/format.ts';
import SelectField from '../components/SelectField.vue';
import { useFields } from '../composables/use-fields.ts';
import LabelPicker from '../datasets/LabelPicker.vue';
import { rememberPositiveLabels } from '../datasets/labels.ts';
import L2Field from './L2Field.vue';
import { withLoss } from './problems.ts';

const LOSS_OPTIONS = LOSSES.map((value) => ({ value, label: capitalise(LOSS[value].label) }));

const { dataset } = defineProps<{ dataset?: DatasetRecord; facts: ProblemFacts | null }>();
const model = defineModel<LinearProblem>({ required: true });
const problem = useFields(model);

const loss = computed({
  get: () => problem.loss as LossName,
  set: (next: LossName) => (model.value = withLoss(model.value, next, dataset)),
});

function chooseLabels(labels: Label[] | undefined): void {
  problem.positiveLabels = labels;
  if (dataset) rememberPositiveLabels(dataset, labels);
}
</script>

<template>
  <div class="fields">
    <SelectField
      v-model="loss"
      label="Loss"
      :options="LOSS_OPTIONS"
      :hint="facts ? `L = ${formatNumber(facts.L, 6)}` : undefined"
    />
    <L2Field v-model="problem.l2" :n="facts?.n" />
    <slot />
    <LabelPicker
      v-if="dataset && hasClasses(dataset.summary) && takesClasses(model, facts) !== false"
      class="wide"
      :summary="dataset.summary"
      :model-value="problem.positiveLabels"
      @update:model-value="chooseLabels"
    />
  </div>
</template>

<style scoped>
.fields {
  grid-template-columns: repeat(auto-fill, minmax(max(110px, 30%), 1fr));
}
</style>
