<script setup lang="ts">
import { computed, watch } from 'vue';
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import { hasClasses, type Label } from '../../src-shared/problems/labels.ts';
import {
  isLossName,
  LOSS,
  LOSSES,
  takesClasses,
  type PenaltyTraits,
} from '../../src-shared/problems/losses.ts';
import type { LinearProblem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { fileNameOf, type Code } from '../../src-shared/text/code.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { chooseCode } from '../code/code-files.ts';
import CodeFields from '../code/CodeFields.vue';
import { capitalise } from '../components/format.ts';
import SelectField from '../components/SelectField.vue';
import { notifyError } from '../composables/toasts.ts';
import { useFields } from '../composables/use-fields.ts';
import LabelPicker from '../datasets/LabelPicker.vue';
import { rememberPositiveLabels } from '../datasets/labels.ts';
import L2Field from './L2Field.vue';
import { withLoss } from './problems.ts';

const { dataset, facts } = defineProps<{ dataset?: DatasetRecord; facts: ProblemFacts | null }>();
const model = defineModel<LinearProblem>({ required: true });
const problem = useFields(model);

const lossFile = computed(() => (typeof problem.loss === 'object' ? problem.loss : undefined));

const fileOptions = (current?: Code): { value: string; label: string }[] => [
  ...(current ? [{ value: 'file', label: fileNameOf(current) }] : []),
  { value: 'open', label: 'From a file…' },
  { value: 'new', label: 'From an example…' },
];
const lossOptions = computed(() => [
  ...LOSSES.map((value) => ({ value, label: capitalise(LOSS[value].label) })),
  ...fileOptions(lossFile.value),
]);
const penaltyOptions = computed(() => [{ value: 'none', label: 'None' }, ...fileOptions(problem.penalty)]);

/** A new object makes the list show the old choice again when the user cancels. */
async function chooseFile(kind: 'loss' | 'penalty', how: 'open' | 'new'): Promise<void> {
  const chosen = await chooseCode(kind, how).catch(notifyError);
  const code = chosen && { ...chosen, settings: {} };
  if (code && kind === 'loss') {
    isLossNew = true;
    model.value = withLoss(model.value, code, dataset);
  } else model.value = { ...model.value, ...(code && { penalty: code }) };
}

function chooseLoss(choice?: string): void {
  if (isLossName(choice)) model.value = withLoss(model.value, choice, dataset);
  else if (choice === 'open' || choice === 'new') void chooseFile('loss', choice);
}

function choosePenalty(choice?: string): void {
  if (choice === 'none') problem.penalty = undefined;
  else if (choice === 'open' || choice === 'new') void chooseFile('penalty', choice);
}

// As for least squares, an intercept brings centred targets. Only running a new loss file tells whether that suits it.
let isLossNew = false;
watch(
  () => facts?.lossFile,
  (declared) => {
    if (!declared || !isLossNew) return;
    isLossNew = false;
    if (declared.isOfResidual && problem.intercept && dataset?.summary.format !== 'libsvm')
      problem.centerTargets = true;
  },
);

const traitsText = ({ convex, smoothness }: PenaltyTraits): string =>
  `${convex ? 'convex' : 'not convex'}, with smoothness ${formatNumber(smoothness, 4)}.`;

function chooseLabels(labels: Label[] | undefined): void {
  problem.positiveLabels = labels;
  if (dataset) rememberPositiveLabels(dataset, labels);
}
</script>

<template>
  <div class="fields">
    <SelectField
      :model-value="lossFile ? 'file' : String(problem.loss)"
      label="Loss"
      :options="lossOptions"
      :hint="facts ? `L = ${formatNumber(facts.L, 6)}` : undefined"
      @update:model-value="chooseLoss"
    />
    <L2Field v-model="problem.l2" :n="facts?.n" />
    <SelectField
      :model-value="problem.penalty ? 'file' : 'none'"
      label="Penalty"
      :options="penaltyOptions"
      @update:model-value="choosePenalty"
    />
    <slot />
    <div v-if="lossFile" class="wide file" role="group" aria-label="Loss file">
      <CodeFields
        :key="lossFile.file"
        :model-value="lossFile"
        kind="loss"
        example="delta: 1"
        @update:model-value="problem.loss = $event"
      />
      <p v-if="facts?.lossFile" class="small muted">
        A loss for {{ facts.lossFile.classes ? 'classes' : 'regression' }}: {{ traitsText(facts.lossFile) }}
      </p>
    </div>
    <div v-if="problem.penalty" class="wide file" role="group" aria-label="Penalty file">
      <CodeFields :key="problem.penalty.file" v-model="problem.penalty" kind="penalty" example="alpha: 0.1" />
      <p v-if="facts?.penaltyFile" class="small muted">A penalty: {{ traitsText(facts.penaltyFile) }}</p>
    </div>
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

.file {
  display: grid;
  gap: 4px;
  min-width: 0;
  padding-top: 8px;
  border-top: 1px solid var(--border);
}
</style>
