<script setup lang="ts">
import { computed, ref } from 'vue';
import { countOf } from '../../src-shared/text/numbers.ts';
import { formatDate } from '../components/format.ts';
import ModalDialog from '../components/ModalDialog.vue';
import { useExperimentList } from '../experiments/experiment-list.ts';
import { filterExperiments, lossOf } from '../experiments/experiment-search.ts';

const MOST_LISTED = 100;

const { initial } = defineProps<{ initial: number[] }>();
const emit = defineEmits<{ choose: [ids: number[]]; close: [] }>();

const { all } = useExperimentList();
const text = ref('');
const chosen = ref([...initial]);
const found = computed(() => filterExperiments(all.value, { text: text.value }));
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
        <span class="truncate">{{ one.name }}</span>
        <span class="push small muted truncate">
          {{ [one.dataset, lossOf(one), formatDate(one.createdAt)].filter(Boolean).join(' · ') }}
        </span>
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
  padding: 8px;
  border-radius: var(--radius);
}

label:hover {
  background: var(--surface-sunken);
}
</style>
