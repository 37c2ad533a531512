<script setup lang="ts">
import { computed } from 'vue';
import type { LinearProblem, Problem } from '../../src-shared/problems/problem.ts';
import { mended, REMEDIES } from '../../src-shared/sweeps/remedies.ts';
import type { Message, Remedy } from '../../src-shared/text/messages.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { reviewDataset } from '../datasets/open-dataset.ts';
import { comparedOn } from './problems.ts';
import { inAppWords } from '../host/app-words.ts';

const { message } = defineProps<{ message: Message }>();
const problem = defineModel<Problem>({ required: true });

const linear = computed(() => (problem.value.kind === 'linear' ? problem.value : null));

async function take(remedy: Remedy, before: LinearProblem): Promise<void> {
  if (remedy !== 'change-reading') return void (problem.value = mended(before, remedy));
  const record = await reviewDataset(before.dataset, before.read);
  if (record)
    problem.value = { ...before, read: record.read, positiveLabels: comparedOn(record).positiveLabels };
}
</script>

<template>
  <NoticeBox tone="danger">
    {{ inAppWords(message) }}
    <div v-if="linear && message.remedies?.length" class="row remedies">
      <button v-for="remedy in message.remedies" :key="remedy" type="button" @click="take(remedy, linear)">
        {{ REMEDIES[remedy].label }}
      </button>
    </div>
  </NoticeBox>
</template>

<style scoped>
.remedies {
  margin-block: 6px 2px;
}
</style>
