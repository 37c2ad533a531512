<script setup lang="ts">
import { Play } from '@lucide/vue';
import type { OperatorsProblem } from '../../src-shared/problems/operators.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { formatNumber, grouped } from '../../src-shared/text/numbers.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { allowedToRun } from './code-files.ts';
import CodeFields from './CodeFields.vue';

defineProps<{ facts: ProblemFacts | null }>();
const problem = defineModel<OperatorsProblem>({ required: true });
</script>

<template>
  <CodeFields :key="problem.file" v-model="problem" example="n: 100" />
  <NoticeBox v-if="!allowedToRun.has(problem.file)">
    The plan needs n and L, which only running this file can tell.
    <template #actions>
      <button type="button" @click="allowedToRun.add(problem.file)">
        <Play aria-hidden="true" />Load the operators
      </button>
    </template>
  </NoticeBox>
  <p v-else-if="facts" class="small muted" role="status">
    n = {{ grouped(facts.n) }} {{ facts.gradients ? 'gradients' : 'operators' }} in
    {{ grouped(facts.features) }} dimensions, with L = {{ formatNumber(facts.L, 4) }}.
  </p>
</template>
