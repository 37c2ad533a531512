<script setup lang="ts">
import { computed } from 'vue';
import { grouped } from '../../src-shared/text/numbers.ts';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { describeMixed, isMixed } from '../../src-shared/sweeps/numerics.ts';
import { formatDate } from '../components/format.ts';
import { useExperimentList } from './experiment-list.ts';
import { lossOf } from './experiment-search.ts';
import ExperimentMenu from './ExperimentMenu.vue';
import StatusBadge from './StatusBadge.vue';

const KINDS = { sweep: '', map: 'map', tune: 'tuning' };

const { experiment } = defineProps<{ experiment: ExperimentSummary; selected: boolean }>();
const emit = defineEmits<{ select: [extendsRange: boolean] }>();
const { progressOf } = useExperimentList();

const runs = computed(() => {
  const { runsDone, runsTotal } = progressOf(experiment);
  return runsDone === runsTotal ? grouped(runsTotal) : `${grouped(runsDone)} / ${grouped(runsTotal)}`;
});
</script>

<template>
  <tr :class="{ selected }">
    <td>
      <input
        type="checkbox"
        :checked="selected"
        :aria-label="`Select ${experiment.name}`"
        @click="emit('select', $event.shiftKey)"
      />
    </td>
    <th scope="row">
      <div class="name">
        <RouterLink class="truncate" :to="`/experiments/${experiment.id}`" :title="experiment.name">{{
          experiment.name
        }}</RouterLink>
        <span v-if="KINDS[experiment.kind]" class="badge accent">{{ KINDS[experiment.kind] }}</span>
        <span v-if="isMixed(experiment)" class="badge warning" :title="describeMixed(experiment)">mixed</span>
        <span v-for="tag in experiment.tags" :key="tag" class="badge truncate">{{ tag }}</span>
      </div>
      <p v-if="experiment.notes" class="small muted truncate" :title="experiment.notes">
        {{ experiment.notes }}
      </p>
    </th>
    <td class="truncate optional" :title="experiment.dataset">{{ experiment.dataset }}</td>
    <td class="truncate loss">{{ lossOf(experiment) }}</td>
    <td><StatusBadge :status="experiment.status" /></td>
    <td class="numeric">
      {{ runs }}
      <p v-if="experiment.runsDiverged" class="small diverged">
        {{ grouped(experiment.runsDiverged) }} diverged
      </p>
    </td>
    <td class="truncate muted optional">{{ formatDate(experiment.createdAt) }}</td>
    <td><ExperimentMenu :experiment="experiment" /></td>
  </tr>
</template>

<style scoped>
tr:hover {
  background: var(--background);
}

tr.selected {
  background: var(--accent-soft);
}

tr > * {
  padding-block: 0;
}

input {
  display: block;
}

.name {
  display: flex;
  gap: 6px;
  align-items: center;
}

.name > .badge.truncate {
  flex-shrink: 3;
}

a {
  color: inherit;
  text-decoration: none;
}

a:hover {
  color: var(--accent);
  text-decoration: underline;
}

p {
  font-weight: 400;
}

.diverged {
  color: var(--danger);
}
</style>
