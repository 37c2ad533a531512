<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import { formatDate } from '../components/format.ts';
import ModalDialog from '../components/ModalDialog.vue';
import { useExperimentList } from '../experiments/experiment-list.ts';
import { filterExperiments, lossOf } from '../experiments/experiment-search.ts';
import StatusBadge from '../experiments/StatusBadge.vue';

const MOST_LISTED = 100;

const { initial } = defineProps<{ initial: number[] }>();
const emit = defineEmits<{ choose: [ids: number[]]; close: [] }>();

const { all } = useExperimentList();
const text = ref('');
const chosen = ref([...initial]);
const found = computed(() => filterExperiments(all.value, { text: text.value }));

/** The number comes first, as it tells apart even experiments that are alike in all else. */
function detailsOf(one: ExperimentSummary): string {
  const { id, dataset, runsDone, createdAt, tags } = one;
  return [`#${id}`, dataset, lossOf(one), countOf(runsDone, 'run'), formatDate(createdAt), ...tags]
    .filter(Boolean)
    .join(' · ');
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
      <label v-for="one in found.slice(0, MOST_LISTED)" :key="one.id">
        <input v-model="chosen" type="checkbox" :value="one.id" />
        <span class="about">
          <span class="truncate">{{ one.name }}</span>
          <span class="small muted truncate">{{ detailsOf(one) }}</span>
        </span>
        <StatusBadge v-if="one.status !== 'done'" :status="one.status" />
      </label>
      <p v-if="!found.length" class="muted">No experiment matches.</p>
      <p v-else-if="found.length > MOST_LISTED" class="muted">
        Search to reach the other {{ countOf(found.length - MOST_LISTED, 'experiment') }}.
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

.about {
  display: grid;
  flex: 1;
}

label:hover {
  background: var(--surface-sunken);
}
</style>
