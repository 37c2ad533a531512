<script setup lang="ts">
import { computed } from 'vue';
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import type { LinearProblem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { problemNotices } from '../../src-shared/problems/warnings.ts';
import DatasetNotices from '../datasets/DatasetNotices.vue';
import { scaledOn, scalingCure } from './cures.ts';

const { dataset, facts } = defineProps<{ dataset: DatasetRecord; facts: ProblemFacts | null }>();
const problem = defineModel<LinearProblem>({ required: true });

const notices = computed(() => problemNotices(problem.value, dataset.summary, facts));
</script>

<template>
  <DatasetNotices :summary="dataset.summary" :notices="notices">
    <template #cure>
      <button type="button" @click="problem = scaledOn(dataset, problem)">
        {{ scalingCure(dataset.summary).label }}
      </button>
    </template>
  </DatasetNotices>
</template>
