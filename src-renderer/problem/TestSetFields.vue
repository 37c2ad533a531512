<script setup lang="ts">
import { computed, ref } from 'vue';
import type { LinearProblem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import FoldedSection from '../components/FoldedSection.vue';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import { useQuery } from '../composables/use-query.ts';
import { fileNameOf } from '../datasets/dataset-list.ts';
import { host } from '../host/index.ts';
import { testSetWords } from './problems.ts';

const USUAL_SHARE = 0.2;

const { facts } = defineProps<{ facts: ProblemFacts | null }>();
const problem = defineModel<LinearProblem>({ required: true });

const found = useQuery('datasets.testFile', () => ({ path: problem.value.dataset }));
const beside = computed(() => (found.loading.value ? null : found.data.value));
const isChoosing = ref(false);

function use({ test, holdOut }: Pick<LinearProblem, 'test' | 'holdOut'>): void {
  problem.value = { ...problem.value, test, holdOut };
}

async function chooseFile(): Promise<void> {
  isChoosing.value = true;
  const test = await host
    .choosePath({ kind: 'file', title: 'Open a test file' })
    .finally(() => (isChoosing.value = false));
  if (test !== null) use({ test });
}

const options = computed(() => [
  { value: 'none', label: 'None' },
  { value: 'share', label: 'Hold out some rows' },
  ...[...new Set([problem.value.test, beside.value])].flatMap((path) =>
    path ? { value: `file:${path}`, label: fileNameOf(path) } : [],
  ),
  { value: 'open', label: 'Open a file…' },
]);
const choice = computed({
  get() {
    const { test, holdOut } = problem.value;
    if (isChoosing.value) return 'open';
    return test ? `file:${test}` : holdOut ? 'share' : 'none';
  },
  set(value: string) {
    if (value === 'open') void chooseFile();
    else if (value === 'share') use({ holdOut: USUAL_SHARE });
    else use({ test: /^file:(.*)/s.exec(value)?.[1] });
  },
});
const size = computed(() => (facts?.testRows ? countOf(facts.testRows, 'test row') : undefined));
</script>

<template>
  <div class="test-set">
    <FoldedSection title="Test set" :note="testSetWords(problem)[0]">
      <div class="fields">
        <SelectField v-model="choice" label="Test rows" :options="options" :hint="size" />
        <NumberField
          v-if="problem.holdOut"
          label="Share held out"
          :model-value="problem.holdOut"
          positive
          :max="0.99"
          @update:model-value="use({ holdOut: $event })"
        />
        <p v-if="choice === 'none'" class="wide small muted">
          Test rows add the test loss and the test error to each run.
        </p>
        <p v-for="notice in facts?.testNotices" :key="notice" class="wide small muted">{{ notice }}</p>
      </div>
    </FoldedSection>
    <button v-if="beside && choice === 'none'" type="button" class="quiet" @click="use({ test: beside })">
      <span class="truncate">Test on {{ fileNameOf(beside) }}</span>
    </button>
  </div>
</template>

<style scoped>
.test-set {
  position: relative;
}

.test-set:has([open]) {
  margin-bottom: 10px;
}

button {
  position: absolute;
  top: 0;
  right: -7px;
  max-width: 65%;
  height: 24px;
  color: var(--accent);
}
</style>
