<script setup lang="ts">
import { computed, ref } from 'vue';
import type { LinearProblem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import SelectField from '../components/SelectField.vue';
import { useQuery } from '../composables/use-query.ts';
import { baseName } from '../../src-shared/text/names.ts';
import { host } from '../host/index.ts';

const SHARES = [0.1, 0.2, 0.25, 0.3, 0.5];

/** The share of rows to hold out, the path of a test file, NONE, or OPEN for the file dialog. */
type Choice = number | string;
const [NONE, OPEN] = [0, -1];

defineProps<{ facts: ProblemFacts | null }>();
const problem = defineModel<LinearProblem>({ required: true });

const found = useQuery('datasets.testFile', () => ({ path: problem.value.dataset }));
const beside = computed(() => (found.loading.value ? null : found.data.value));
const isChoosing = ref(false);

const choice = computed<Choice>({
  get: () => (isChoosing.value ? OPEN : (problem.value.test ?? problem.value.holdOut ?? NONE)),
  set(value) {
    if (value === OPEN) return void chooseFile();
    const [test, holdOut] = typeof value === 'string' ? [value] : [undefined, value || undefined];
    problem.value = { ...problem.value, test, holdOut };
  },
});

async function chooseFile(): Promise<void> {
  isChoosing.value = true;
  const path = await host
    .choosePath({ kind: 'file', title: 'Open a test file' })
    .finally(() => (isChoosing.value = false));
  if (path !== null) choice.value = path;
}

const options = computed(() => {
  const { test, holdOut } = problem.value;
  const files = [...new Set([beside.value, test])].filter((path) => typeof path === 'string');
  const shares = [...new Set([...SHARES, holdOut ?? SHARES[0]])].sort();
  return [
    { value: NONE, label: 'None' },
    ...files.map((path) => ({ value: path, label: baseName(path) })),
    ...shares.map((share) => ({ value: share, label: `Hold out ${formatNumber(100 * share)}%` })),
    { value: OPEN, label: 'Open a test file…' },
  ];
});
</script>

<template>
  <div>
    <SelectField
      v-model="choice"
      label="Test set"
      :options="options"
      :hint="choice !== NONE && facts?.testRows ? countOf(facts.testRows, 'test row') : undefined"
    />
    <button v-if="beside && choice === NONE" type="button" class="quiet small" @click="choice = beside">
      <span class="truncate">Test on {{ baseName(beside) }}</span>
    </button>
  </div>
</template>

<style scoped>
button.quiet {
  display: flex;
  max-width: 100%;
  height: 24px;
  margin-bottom: -3px;
  padding: 0 1px;
  color: var(--accent);
  font-size: var(--text-small);
}
</style>
