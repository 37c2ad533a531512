<script setup lang="ts">
import { computed } from 'vue';
import { countOf } from '../../src-shared/text/numbers.ts';
import { formatDate } from '../components/format.ts';
import { useQuery } from '../composables/use-query.ts';
import { useExperimentList } from '../experiments/experiment-list.ts';
import StatusBadge from '../experiments/StatusBadge.vue';

const MOST_ENTRIES = 3;
const MOST_COMPARISONS = 2;

const { entries, byId, withoutStudies } = useExperimentList();
const saved = useQuery('comparisons.list', () => ({}));
const comparisons = computed(() =>
  withoutStudies(saved.data.value)
    .filter(({ comparison }) => comparison.experiments.some((id) => byId.value.has(id)))
    .slice(0, MOST_COMPARISONS),
);
</script>

<template>
  <section v-if="entries.length" aria-label="Recent work">
    <h2>Recent work</h2>
    <RouterLink
      v-for="{ to, name, status, study, experiments } in entries.slice(0, MOST_ENTRIES)"
      :key="to"
      class="list-link"
      :to="to"
    >
      <span class="truncate">{{ name }}</span>
      <span v-if="study" class="badge accent">Study</span>
      <StatusBadge v-if="status !== 'done'" :status="status" />
      <span class="push muted numeric">{{ formatDate(experiments[0].createdAt) }}</span>
    </RouterLink>
    <RouterLink v-for="one in comparisons" :key="one.id" class="list-link" :to="`/compare?saved=${one.id}`">
      <span class="truncate">{{ one.name }}</span>
      <span class="badge accent">Saved comparison</span>
      <span class="push muted numeric">{{ countOf(one.comparison.experiments.length, 'experiment') }}</span>
    </RouterLink>
  </section>
</template>

<style scoped>
h2 {
  margin-bottom: 4px;
}

a {
  margin-inline: -8px;
}
</style>
