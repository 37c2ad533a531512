<script setup lang="ts">
import { computed } from 'vue';
import type { Problem } from '../../src-shared/problems/problem.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { reviewDataset } from '../datasets/open-dataset.ts';
import { cureOf } from './cures.ts';
import { problemOn } from './problems.ts';

const { message } = defineProps<{ message: string }>();
const problem = defineModel<Problem>({ required: true });

const linear = computed(() => (problem.value.kind === 'linear' ? problem.value : null));
const cure = computed(() => cureOf(message));
const isOfReading = computed(() => {
  const path = linear.value?.dataset;
  return (
    path && (message.startsWith(`${path}, line`) || (message.startsWith(`${path}:`) && message.includes('“')))
  );
});

async function review(): Promise<void> {
  const before = linear.value;
  const record = before && (await reviewDataset(before.dataset, before.read));
  if (record)
    problem.value = { ...before, read: record.read, positiveLabels: problemOn(record).positiveLabels };
}
</script>

<template>
  <NoticeBox tone="danger">
    {{ message }}
    <div v-if="linear && (cure || isOfReading)" class="cure">
      <button v-if="cure" type="button" @click="problem = { ...linear, ...cure.change }">
        {{ cure.label }}
      </button>
      <button v-else type="button" @click="review">Change how it is read…</button>
    </div>
  </NoticeBox>
</template>

<style scoped>
.cure {
  margin-block: 6px 2px;
}
</style>
