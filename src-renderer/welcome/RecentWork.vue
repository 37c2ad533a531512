<script setup lang="ts">
import { computed } from 'vue';
import { countOf } from '../../src-shared/text/numbers.ts';
import { formatDate } from '../components/format.ts';
import { useQuery } from '../composables/use-query.ts';
import { useExperimentList } from '../experiments/experiment-list.ts';
import StatusBadge from '../experiments/StatusBadge.vue';

const MOST_EXPERIMENTS = 3;
const MOST_COMPARISONS = 2;

const { all, byId } = useExperimentList();
const saved = useQuery('comparisons.list', () => ({}));
const comparisons = computed(() =>
  (saved.data.value ?? [])
    .filter(({ comparison }) => comparison.experiments.some((id) => byId.value.has(id)))
    .slice(0, MOST_COMPARISONS),
);
</script>

<template>
  <section v-if="all.length" aria-label="Recent work">
    <h2>Recent work</h2>
    <RouterLink v-for="one in comparisons" :key="one.id" :to="`/compare?saved=${one.id}`">
      <span class="truncate">{{ one.name }}</span>
      <span class="badge accent">Comparison</span>
      <span class="push muted numeric">{{ countOf(one.comparison.experiments.length, 'experiment') }}</span>
    </RouterLink>
    <RouterLink
      v-for="{ id, name, status, createdAt } in all.slice(0, MOST_EXPERIMENTS)"
      :key="id"
      :to="`/experiments/${id}`"
    >
      <span class="truncate">{{ name }}</span>
      <StatusBadge :status="status" />
      <span class="push muted numeric">{{ formatDate(createdAt) }}</span>
    </RouterLink>
  </section>
</template>

<style scoped>
h2 {
  margin-bottom: 6px;
}

a {
  display: flex;
  gap: 10px;
  align-items: center;
  margin-inline: -8px;
  padding: 6px 8px;
  border-radius: var(--radius);
  color: inherit;
  text-decoration: none;
}

a:hover {
  background: var(--surface-sunken);
}
</style>
