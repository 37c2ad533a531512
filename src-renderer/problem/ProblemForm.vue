<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import { computed, ref, watch, watchEffect } from 'vue';
import { countOf, grouped } from '../../src-shared/text/numbers.ts';
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import type { Problem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { mayOpen, provideProblemFault } from '../code/code-checks.ts';
import { chooseOperators, operatorChoices } from '../code/code-files.ts';
import OperatorFields from '../code/OperatorFields.vue';
import FoldedSection from '../components/FoldedSection.vue';
import SelectField from '../components/SelectField.vue';
import { useQuery } from '../composables/use-query.ts';
import { titleOf, useDatasetList, useProblemDataset } from '../datasets/dataset-list.ts';
import { baseName } from '../../src-shared/text/names.ts';
import { formatL2 } from '../../src-shared/problems/l2.ts';
import { lossLabel, takesClasses } from '../../src-shared/problems/losses.ts';
import { hasClasses } from '../../src-shared/problems/labels.ts';
import { chooseDataset } from '../datasets/open-dataset.ts';
import LinearFields from './LinearFields.vue';
import LinearOptions from './LinearOptions.vue';
import ProblemFault from './ProblemFault.vue';
import ProblemNotices from './ProblemNotices.vue';
import { comparedOn, PAPER_ROTATION, problemOn, testSetWords } from './problems.ts';
import RotationFields from './RotationFields.vue';
import TestSetField from './TestSetField.vue';

/** `forComparison` sets a new dataset up as `svag compare` does, offers a test set, and folds the details away. */
const { forComparison } = defineProps<{ forComparison?: boolean }>();
/** A linear problem with an empty `dataset` stands for no choice yet. */
const problem = defineModel<Problem>({ required: true });
/** Null while the problem is incomplete or refused. */
const facts = defineModel<ProblemFacts | null>('facts', { default: null });

const list = useDatasetList();
const dataset = useProblemDataset(() => problem.value);

const isComplete = computed(() => {
  const current = problem.value;
  if (current.kind === 'rotation') return true;
  // Describing a problem runs its files of code.
  if (!mayOpen(current)) return false;
  if (current.kind === 'operators') return true;
  const summary = dataset.value?.summary;
  const needsLabels = summary && hasClasses(summary) && summary.distinctLabels > 2;
  return current.dataset !== '' && !(needsLabels && takesClasses(current) && !current.positiveLabels);
});
const described = useQuery(
  'problems.describe',
  () => (isComplete.value ? { problem: problem.value } : null),
  {
    debounceMs: 120,
  },
);
const fault = provideProblemFault(
  () => problem.value,
  () => described.errorDetail.value,
);
// An answer stays while the next one loads, but another dataset's n and L would mislead.
watch(
  () =>
    problem.value.kind === 'linear'
      ? problem.value.dataset
      : problem.value.kind === 'operators' && problem.value.file,
  () => (described.data.value = undefined),
);
watchEffect(() => (facts.value = described.data.value ?? null));

const sources = computed(() => {
  const { value: current } = problem;
  const records = list.data.value ?? [];
  const unlisted = current.kind === 'linear' && !records.some(({ id }) => id === dataset.value?.id);
  return [
    ...(unlisted ? [{ value: 'unlisted', label: baseName(current.dataset) || 'Choose a dataset…' }] : []),
    ...records.map((record) => ({ value: String(record.id), label: titleOf(record, records) })),
    { value: 'rotation', label: 'Rotation operators (no data)' },
    ...operatorChoices(current),
  ];
});

const source = computed({
  get() {
    if (problem.value.kind !== 'linear') return problem.value.kind;
    return sources.value[0].value === 'unlisted' ? 'unlisted' : String(dataset.value?.id);
  },
  set(choice: string) {
    if (choice.startsWith('operators:')) void useOperators(choice);
    else if (choice === 'rotation') problem.value = { ...PAPER_ROTATION };
    else use(list.data.value?.find(({ id }) => String(id) === choice));
  },
});

const size = computed(() => {
  if (problem.value.kind !== 'linear') return undefined;
  const [n, N] = facts.value
    ? [facts.value.n, facts.value.features]
    : [dataset.value?.summary.rows, dataset.value?.summary.features];
  if (n !== undefined && N !== undefined) {
    const features =
      facts.value && problem.value.intercept
        ? `(${countOf(N - 1, 'feature')} and the intercept)`
        : 'features';
    return `n = ${grouped(n)} rows, N = ${grouped(N)} ${features}`;
  }
  return described.loading.value ? 'Reading the file…' : undefined;
});

/** A new object makes the list show the old choice again when the user cancels. */
async function useOperators(choice: string): Promise<void> {
  problem.value = (await chooseOperators(choice)) ?? { ...problem.value };
}

function use(record?: DatasetRecord | null): void {
  if (!record) return;
  const earlier = problem.value.kind === 'linear' ? problem.value : undefined;
  problem.value = forComparison ? comparedOn(record, earlier) : problemOn(record, earlier);
}

/** A sweep file may leave the positive labels to be chosen, and their picker then must not be folded away. */
const isUnfolded = ref(false);
watchEffect(() => (isUnfolded.value ||= Boolean(dataset.value) && !isComplete.value));
</script>

<template>
  <div class="stack">
    <div class="source">
      <SelectField v-model="source" label="Dataset" :options="sources" :hint="size" />
      <button type="button" @click="chooseDataset().then(use)">
        <FolderOpen aria-hidden="true" />Open file…
      </button>
    </div>
    <RotationFields v-if="problem.kind === 'rotation'" v-model="problem" />
    <OperatorFields v-else-if="problem.kind === 'operators'" v-model="problem" :facts="facts" />
    <template v-else>
      <ProblemNotices v-if="dataset" v-model="problem" :dataset="dataset" :facts="facts" />
      <FoldedSection
        v-if="forComparison"
        title="Loss, γ, labels and test set"
        :note="[lossLabel(problem), `γ = ${formatL2(problem.l2)}`, ...testSetWords(problem)].join(', ')"
        :open="isUnfolded"
      >
        <LinearFields v-model="problem" :dataset="dataset" :facts="facts">
          <TestSetField v-if="problem.dataset" v-model="problem" :facts="facts" />
        </LinearFields>
      </FoldedSection>
      <LinearFields v-else v-model="problem" :dataset="dataset" :facts="facts" />
      <LinearOptions v-model="problem" :facts="facts" :summary="dataset?.summary" />
    </template>
    <ProblemFault v-if="fault" v-model="problem" :message="fault" />
  </div>
</template>

<style scoped>
.source {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 8px;
}

.source > button {
  margin-top: 21px;
}
</style>
