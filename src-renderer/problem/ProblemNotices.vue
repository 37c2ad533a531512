<script setup lang="ts">
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import type { LinearProblem } from '../../src-shared/problems/problem.ts';
import { noticesUnder } from '../../src-shared/problems/warnings.ts';
import DatasetNotices from '../datasets/DatasetNotices.vue';
import { scaledOn, scalingCure } from './cures.ts';

defineProps<{ dataset: DatasetRecord }>();
const problem = defineModel<LinearProblem>({ required: true });
</script>

<template>
  <DatasetNotices :summary="dataset.summary" :notices="noticesUnder(problem, dataset.summary.notices)">
    <template #cure>
      <button type="button" @click="problem = scaledOn(dataset, problem)">
        {{ scalingCure(dataset.summary).label }}
      </button>
    </template>
  </DatasetNotices>
</template>
