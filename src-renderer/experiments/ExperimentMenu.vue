<script setup lang="ts">
import { CopyPlus, ListPlus, Pencil, Play, Share, Trash, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import { isActive, type ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import ActionMenu, { type MenuItem } from '../components/ActionMenu.vue';
import DetailsDialog from './DetailsDialog.vue';
import {
  allowCode,
  cancelExperiments,
  deleteExperiments,
  packExperiments,
  resumeExperiment,
  runAgain,
} from './experiment-actions.ts';
import { isResumable } from './experiment-list.ts';
import ExtendDialog from './ExtendDialog.vue';

const { experiment } = defineProps<{ experiment: ExperimentSummary }>();
const router = useRouter();
const dialog = ref<'details' | 'extend' | null>(null);

async function remove(): Promise<void> {
  if (await deleteExperiments([experiment])) await router.push('/experiments');
}

const items = computed<MenuItem[]>(() => {
  const { kind } = experiment;
  return [
    { label: 'Rename, tag or annotate…', icon: Pencil, run: () => (dialog.value = 'details') },
    {
      label: 'Run again with changes',
      icon: CopyPlus,
      run: () => runAgain(experiment),
    },
    {
      label: 'Extend…',
      icon: ListPlus,
      run: async () => (await allowCode(experiment)) && (dialog.value = 'extend'),
      hidden: isActive(experiment.status) || kind === 'tune',
    },
    {
      label: 'Resume',
      icon: Play,
      run: () => resumeExperiment(experiment),
      hidden: !isResumable(experiment),
    },
    {
      label: 'Cancel',
      icon: X,
      run: () => cancelExperiments([experiment]),
      hidden: !isActive(experiment.status),
    },
    { label: 'Export for a colleague…', icon: Share, run: () => packExperiments([experiment]) },
    { label: 'Delete', icon: Trash, run: remove, isDestructive: true },
  ];
});
</script>

<template>
  <ActionMenu :label="`Actions for ${experiment.name}`" :items="items" />
  <DetailsDialog v-if="dialog === 'details'" :experiment="experiment" @close="dialog = null" />
  <ExtendDialog v-if="dialog === 'extend'" :experiment="experiment" @close="dialog = null" />
</template>
