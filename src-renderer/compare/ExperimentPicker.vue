<script setup lang="ts">
import { computed, ref } from 'vue';
import { countOf } from '../../src-shared/text/numbers.ts';
import { formatDate } from '../components/format.ts';
import ModalDialog from '../components/ModalDialog.vue';
import { useExperimentList } from '../experiments/experiment-list.ts';
import { filterEntries, idsOf, lossOf, type Entry } from '../experiments/entries.ts';
import StatusBadge from '../experiments/StatusBadge.vue';

const MOST_LISTED = 100;

const { initial } = defineProps<{ initial: number[] }>();
const emit = defineEmits<{ choose: [ids: number[]]; close: [] }>();

const { entries } = useExperimentList();
const text = ref('');
const chosen = ref([...initial]);
const found = computed(() =>
  filterEntries(entries.value, { text: text.value }).flatMap((entry) => [entry, ...entry.problems]),
);

const isChosen = (entry: Entry): boolean => idsOf(entry).every((id) => chosen.value.includes(id));

function toggle(entry: Entry): void {
  const ids = idsOf(entry);
  const others = chosen.value.filter((id) => !ids.includes(id));
  chosen.value = isChosen(entry) ? others : [...others, ...ids];
}

/** The number comes first, as it tells apart even experiments that are alike in all else. */
function detailsOf({ study, problemLabel, experiments }: Entry): string {
  const [one] = experiments;
  const { id, dataset, runsDone, createdAt, tags } = one;
  if (study) return `Study · ${countOf(experiments.length, 'problem')} · ${formatDate(createdAt)}`;
  const about = problemLabel ? [] : [dataset, lossOf(one), formatDate(createdAt)];
  return [`#${id}`, ...about, countOf(runsDone, 'run'), ...tags].filter(Boolean).join(' · ');
}
</script>

<template>
  <ModalDialog
    wide
    title="Choose experiments"
    confirm="Overlay"
    :busy="!chosen.length"
    @confirm="emit('choose', chosen)"
    @close="emit('close')"
  >
    <input
      v-model="text"
      type="search"
      aria-label="Search experiments"
      placeholder="Search names, tags and notes"
    />
    <div class="list">
      <label v-for="one in found.slice(0, MOST_LISTED)" :key="one.to" :class="{ problem: one.problemLabel }">
        <input type="checkbox" :checked="isChosen(one)" @change="toggle(one)" />
        <span class="about">
          <span class="truncate">{{ one.problemLabel ?? one.title }}</span>
          <span class="small muted truncate">{{ detailsOf(one) }}</span>
        </span>
        <StatusBadge v-if="one.status !== 'done'" :status="one.status" />
      </label>
      <p v-if="!found.length" class="muted">No experiment matches.</p>
      <p v-else-if="found.length > MOST_LISTED" class="muted">
        {{ countOf(found.length - MOST_LISTED, 'more experiment') }} not shown. Search to find them.
      </p>
    </div>
    <template #actions
      ><span class="muted">{{ chosen.length }} selected</span></template
    >
  </ModalDialog>
</template>

<style scoped>
.list {
  height: min(320px, 45vh);
  overflow-y: auto;
}

label,
p {
  display: flex;
  gap: 10px;
  align-items: center;
  padding: 5px 8px;
  border-radius: var(--radius);
}

.problem {
  padding-left: 33px;
}

.about {
  display: grid;
  flex: 1;
}

label:hover {
  background: var(--surface-sunken);
}
</style>
