<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import type { Comparison } from '../../src-shared/figures/comparison.ts';
import { UNFINISHED, type Finish } from '../../src-shared/figures/edits.ts';
import ModalDialog from '../components/ModalDialog.vue';
import QueryState from '../components/QueryState.vue';
import { useQuery } from '../composables/use-query.ts';
import FigureEditor from './FigureEditor.vue';

const { comparison } = defineProps<{ comparison: Comparison }>();
const emit = defineEmits<{ apply: [comparison: Comparison]; close: [] }>();

const { edits, xRange, yRange } = comparison;
const finish = shallowRef<Finish>({ edits, xRange, yRange });
/** Counts the resets, each of which makes the fields anew. */
const resets = ref(0);

const plain = useQuery('comparisons.figure', () => ({ comparison: { ...comparison, ...UNFINISHED } }));
const preview = useQuery(
  'comparisons.export',
  () => ({ comparison: { ...comparison, ...finish.value }, format: 'svg' as const }),
  { debounceMs: 120 },
);

function reset(): void {
  finish.value = UNFINISHED;
  resets.value++;
}

function apply(): void {
  emit('apply', { ...comparison, ...finish.value });
  emit('close');
}
</script>

<template>
  <ModalDialog wide title="Edit the figure" confirm="Apply" @confirm="apply" @close="emit('close')">
    <QueryState v-slot="{ data }" :query="plain" failure="The figure could not be drawn">
      <FigureEditor :key="resets" v-model="finish" :plain="data" :preview="preview" />
    </QueryState>
    <template #actions><button type="button" @click="reset">Undo all edits</button></template>
  </ModalDialog>
</template>
