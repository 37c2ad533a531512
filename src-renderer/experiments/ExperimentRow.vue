<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { computed } from 'vue';
import { describeMixed, isMixed } from '../../src-shared/sweeps/numerics.ts';
import { countOf, grouped } from '../../src-shared/text/numbers.ts';
import { formatDate, formatRecentDate } from '../components/format.ts';
import { idsOf, lossOf, sumOf, type Entry } from './entries.ts';
import { useExperimentList } from './experiment-list.ts';
import ExperimentMenu from './ExperimentMenu.vue';
import StatusBadge from './StatusBadge.vue';
import StudyMenu from './StudyMenu.vue';

const KINDS = { sweep: '', map: 'Map', tune: 'Tuning' };

const { entry, selected } = defineProps<{ entry: Entry; selected: Set<number>; isOpen: boolean }>();
const emit = defineEmits<{ select: [extendsRange: boolean]; open: [isOpen: boolean] }>();
const { progressOf } = useExperimentList();

const first = computed(() => entry.experiments[0]);
const selectedShare = computed(() => {
  const ids = idsOf(entry);
  return ids.filter((id) => selected.has(id)).length / ids.length;
});
/** The Dataset and Loss cells. A study with several values counts them, and lists them in the tooltip. */
const cells = computed(() =>
  Object.entries({
    datasets: entry.experiments.map(({ dataset }) => dataset),
    losses: entry.experiments.map(lossOf),
  }).map(([noun, all]) => {
    const values = [...new Set(all)];
    return {
      noun,
      text: values.length > 1 ? `${values.length} ${noun}` : values[0],
      title: values.join(', '),
    };
  }),
);
const size = computed(() => {
  const [shown, all] = [entry.problems.length, countOf(entry.experiments.length, 'problem')];
  return shown < entry.experiments.length ? `${shown} of ${all}` : all;
});

const runs = computed(() => {
  const each = entry.experiments.map(progressOf);
  const [done, total] = [sumOf(each, (one) => one.runsDone), sumOf(each, (one) => one.runsTotal)];
  return done === total ? grouped(total) : `${grouped(done)} / ${grouped(total)}`;
});
const diverged = computed(() => sumOf(entry.experiments, (one) => one.runsDiverged));
</script>

<template>
  <tr :class="{ selected: selectedShare === 1, problem: entry.problemLabel }">
    <td>
      <input
        type="checkbox"
        :checked="selectedShare === 1"
        :indeterminate="selectedShare > 0 && selectedShare < 1"
        :aria-label="`Select ${entry.name}`"
        @click="emit('select', $event.shiftKey)"
      />
    </td>
    <th scope="row">
      <div
        class="name"
        @keydown.right.exact="entry.study && emit('open', true)"
        @keydown.left.exact="entry.study && emit('open', false)"
      >
        <button
          v-if="entry.study"
          class="quiet"
          :aria-expanded="isOpen"
          :aria-label="`Problems of ${entry.name}`"
          @click="emit('open', !isOpen)"
        >
          <ChevronRight aria-hidden="true" />
        </button>
        <RouterLink class="truncate" :to="entry.to" :title="entry.name">{{ entry.title }}</RouterLink>
        <template v-if="!entry.study">
          <span v-if="KINDS[first.kind]" class="badge accent">{{ KINDS[first.kind] }}</span>
          <span v-if="isMixed(first)" class="badge warning" :title="describeMixed(first)"
            >Mixed versions</span
          >
          <span v-for="tag in first.tags" :key="tag" class="badge truncate">{{ tag }}</span>
        </template>
      </div>
      <p v-if="entry.study" class="small muted size">Study · {{ size }}</p>
      <p v-else-if="first.notes" class="small muted truncate" :title="first.notes">
        {{ first.notes }}
      </p>
    </th>
    <td v-for="{ noun, text, title } in cells" :key="noun" class="truncate" :title="title">{{ text }}</td>
    <td><StatusBadge :status="entry.status" /></td>
    <td class="numeric optional">
      {{ runs }}
      <p v-if="diverged" class="small diverged">{{ grouped(diverged) }} diverged</p>
    </td>
    <td class="truncate muted optional" :title="formatDate(first.createdAt)">
      {{ entry.problemLabel ? '' : formatRecentDate(first.createdAt) }}
    </td>
    <td class="actions">
      <StudyMenu
        v-if="entry.study"
        :id="entry.study.id"
        :name="entry.name"
        :experiments="entry.experiments"
      />
      <ExperimentMenu v-else :experiment="first" />
    </td>
  </tr>
</template>

<style scoped>
tr:hover {
  background: var(--background);
}

.size {
  margin-left: 24px;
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

.name > button {
  flex: none;
  width: 24px;
  height: 24px;
  margin-inline: -5px -1px;
  padding: 0;
  color: var(--text-muted);
}

[aria-expanded='true'] > svg {
  rotate: 90deg;
}

.problem > th {
  padding-left: 34px;
  font-weight: 400;
}

.actions {
  padding-inline: 4px;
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
