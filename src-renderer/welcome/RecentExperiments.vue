<script setup lang="ts">
import { formatDate } from '../components/format.ts';
import { useExperimentList } from '../experiments/experiment-list.ts';
import StatusBadge from '../experiments/StatusBadge.vue';

const MOST_SHOWN = 4;

const { all } = useExperimentList();
</script>

<template>
  <section v-if="all.length">
    <h2>Recent experiments</h2>
    <RouterLink
      v-for="{ id, name, status, createdAt } in all.slice(0, MOST_SHOWN)"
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
