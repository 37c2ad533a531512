<script setup lang="ts">
import { computed } from 'vue';
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import type { LinearProblem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { problemNotices, scalingRemedy } from '../../src-shared/problems/notices.ts';
import { mended, REMEDIES } from '../../src-shared/sweeps/remedies.ts';
import DatasetNotices from '../datasets/DatasetNotices.vue';

const { dataset, facts } = defineProps<{ dataset: DatasetRecord; facts: ProblemFacts | null }>();
const problem = defineModel<LinearProblem>({ required: true });

const notices = computed(() => problemNotices(problem.value, dataset.summary, facts));
const remedy = computed(() => scalingRemedy(dataset.summary));
</script>

<template>
  <DatasetNotices :summary="dataset.summary" :notices="notices">
    <template #scaling>
      <button type="button" @click="problem = mended(problem, remedy)">
        {{ REMEDIES[remedy].label }}
      </button>
    </template>
  </DatasetNotices>
</template>
