<script setup lang="ts">
import type { OperatorsProblem } from '../../src-shared/problems/operators.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { formatNumber, grouped } from '../../src-shared/text/numbers.ts';
import CodeFields from './CodeFields.vue';

defineProps<{ facts: ProblemFacts | null }>();
const problem = defineModel<OperatorsProblem>({ required: true });
</script>

<template>
  <CodeFields :key="problem.file" v-model="problem" kind="operators" example="n: 100" />
  <p v-if="facts" class="small muted" role="status">
    n = {{ grouped(facts.n) }} {{ facts.gradients ? 'gradients' : 'operators' }} in
    {{ grouped(facts.features) }} dimensions, with L = {{ formatNumber(facts.L, 4) }}.
  </p>
</template>
