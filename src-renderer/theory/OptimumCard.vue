<script setup lang="ts">
import { useQuery } from '../composables/use-query.ts';
import OptimumFinder from './OptimumFinder.vue';

const props = defineProps<{ experiment: number }>();
const emit = defineEmits<{ found: [] }>();
const { data } = useQuery('experiments.get', () => ({ id: props.experiment }));
</script>

<template>
  <section v-if="data?.sweep.problem.kind === 'linear'" class="card stack">
    <h2>Optimum</h2>
    <OptimumFinder
      :key="data.id"
      :problem-key="data.facts.key"
      :subject="{ experiment: data.id }"
      @found="emit('found')"
    />
  </section>
</template>
