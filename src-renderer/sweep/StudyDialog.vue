<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import { computed, ref } from 'vue';
import { isRegression } from '../../src-shared/problems/labels.ts';
import { lossKey, termLabel } from '../../src-shared/problems/losses.ts';
import { LOSSES, type LinearProblem, type Problem } from '../../src-shared/problems/problem.ts';
import { MOST_PROBLEMS } from '../../src-shared/sweeps/study.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import { capitalise } from '../components/format.ts';
import ModalDialog from '../components/ModalDialog.vue';
import TextField from '../components/TextField.vue';
import { titleOf, useDatasetList } from '../datasets/dataset-list.ts';
import { chooseDataset } from '../datasets/open-dataset.ts';
import { readGammas } from './list-text.ts';
import { varied } from './vary.ts';

const { problems } = defineProps<{ problems: Problem[] }>();
const emit = defineEmits<{ choose: [problems: Problem[]]; close: [] }>();

const list = useDatasetList();
const records = computed(() => list.data.value ?? []);

function present<Key extends keyof LinearProblem>(key: Key): LinearProblem[Key][] {
  return [...new Set(problems.flatMap((problem) => (problem.kind === 'linear' ? [problem[key]] : [])))];
}

/** The built-in losses and the form's loss files, by their keys. */
const offered = new Map([...LOSSES, ...present('loss')].map((loss) => [lossKey({ loss }), loss]));
const paths = ref(present('dataset'));
// Least squares that is there for a regression alone must not spread to the datasets with classes.
const losses = ref(
  present('loss')
    .filter(
      (loss) =>
        typeof loss === 'object' ||
        problems.some(
          (problem) =>
            problem.kind === 'linear' &&
            problem.loss === loss &&
            !records.value.some(({ path, summary }) => path === problem.dataset && isRegression(summary)),
        ),
    )
    .map((loss) => lossKey({ loss })),
);
const gammaText = ref(present('l2').join(', ') || '1/n');
const gammas = computed(() => readGammas(gammaText.value));

const chosen = computed(() =>
  varied(problems, {
    datasets: paths.value.flatMap((path) => records.value.find((record) => record.path === path) ?? []),
    losses: [...offered].flatMap(([key, loss]) => (losses.value.includes(key) ? [loss] : [])),
    gammas: [...new Set(gammas.value.value)],
  }),
);
const error = computed(() =>
  chosen.value.length > MOST_PROBLEMS ? `A study can have at most ${MOST_PROBLEMS} problems.` : null,
);

async function openAnother(): Promise<void> {
  const record = await chooseDataset();
  if (record && !paths.value.includes(record.path)) paths.value.push(record.path);
}
</script>

<template>
  <ModalDialog
    title="Set up a study"
    :confirm="`Use ${countOf(chosen.length, 'problem')}`"
    :busy="!chosen.length || error !== null"
    :error="error"
    @confirm="emit('choose', chosen)"
    @close="emit('close')"
  >
    <p class="muted">
      A study runs the same methods on several problems: one for each combination of dataset, loss and γ.
      Regression datasets use least squares, and features are scaled where needed.
    </p>
    <fieldset>
      <legend>Datasets</legend>
      <div class="choices">
        <label v-for="record in records" :key="record.id">
          <input v-model="paths" type="checkbox" :value="record.path" />
          <span class="truncate">{{ titleOf(record, records) }}</span>
        </label>
      </div>
      <button type="button" @click="openAnother">
        <FolderOpen aria-hidden="true" />Open another dataset…
      </button>
    </fieldset>
    <fieldset>
      <legend>Losses</legend>
      <div class="row losses">
        <label v-for="[key, loss] in offered" :key="key">
          <input v-model="losses" type="checkbox" :value="key" />{{ capitalise(termLabel(loss)) }}
        </label>
      </div>
    </fieldset>
    <TextField
      v-model="gammaText"
      label="Values of γ"
      hint="For example: 1e-3, 1e-4, 1/n"
      :error="gammas.error"
    />
  </ModalDialog>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0 12px;
  max-height: 170px;
  margin: 0 -3px 6px;
  padding-inline: 3px;
  overflow-y: auto;
}

.losses {
  gap: 0 20px;
}

label {
  display: flex;
  gap: 8px;
  align-items: center;
  min-height: 26px;
}
</style>
