<script setup lang="ts">
import { computed } from 'vue';
import { isActive } from '../../src-shared/sweeps/experiment.ts';
import ProgressBar from '../components/ProgressBar.vue';
import { useExperimentList } from './experiment-list.ts';

const MOST_SHOWN = 4;

const { entries, describeProgress } = useExperimentList();

const queue = computed(() =>
  entries.value
    .filter(({ status }) => isActive(status))
    .reverse()
    .sort((a, b) => Number(a.status === 'queued') - Number(b.status === 'queued'))
    .map(({ to, name, experiments }) => ({ to, name, ...describeProgress(experiments) })),
);
</script>

<template>
  <section v-if="queue.length" class="small" aria-label="Queue">
    <RouterLink
      v-for="{ to, name, fraction, text, brief } in queue.slice(0, MOST_SHOWN)"
      :key="to"
      :to="to"
      :title="`${name}: ${text}`"
    >
      <span class="truncate">{{ name }}</span>
      <ProgressBar :label="`Progress of ${name}`" :fraction="fraction" />
      <span class="muted truncate">{{ brief }}</span>
    </RouterLink>
    <RouterLink v-if="queue.length > MOST_SHOWN" to="/experiments" class="muted">
      <span class="truncate">+{{ queue.length - MOST_SHOWN }} more</span>
    </RouterLink>
  </section>
</template>

<style scoped>
section {
  margin-top: auto;
  padding-top: 6px;
  border-top: 1px solid var(--border);
}

a {
  display: grid;
  gap: 3px;
  padding: 6px 8px;
  border-radius: var(--radius);
  color: var(--text);
  text-decoration: none;
}

a:hover {
  background: var(--surface-sunken);
}

@media (width < 1050px) {
  a {
    padding-inline: 1px;
    font-size: 10px;
  }
}
</style>
