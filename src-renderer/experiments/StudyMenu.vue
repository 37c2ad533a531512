<script setup lang="ts">
import { CopyPlus, Pencil, Play, Share, Trash, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import { isActive, type ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import ActionMenu, { type MenuItem } from '../components/ActionMenu.vue';
import ModalDialog from '../components/ModalDialog.vue';
import TextField from '../components/TextField.vue';
import { useAction } from '../composables/use-action.ts';
import { host } from '../host/index.ts';
import {
  cancelExperiments,
  deleteExperiments,
  packExperiments,
  resumeExperiments,
  runAgain,
} from './experiment-actions.ts';
import { isResumable } from './experiment-list.ts';

const { id, name, experiments } = defineProps<{
  id: number;
  name: string;
  experiments: ExperimentSummary[];
}>();
const router = useRouter();

/** Null while the dialog is closed. */
const newName = ref<string | null>(null);
const rename = useAction(async (name: string) => {
  await host.call('studies.update', { id, name });
  newName.value = null;
});

async function remove(): Promise<void> {
  if (await deleteExperiments(experiments)) await router.push('/experiments');
}

const items = computed<MenuItem[]>(() => [
  { label: 'Rename…', icon: Pencil, run: () => (newName.value = name) },
  { label: 'Run again with changes', icon: CopyPlus, run: () => runAgain(...experiments) },
  {
    label: 'Resume',
    icon: Play,
    run: () => resumeExperiments(experiments),
    hidden: !experiments.some(isResumable),
  },
  {
    label: 'Cancel',
    icon: X,
    run: () => cancelExperiments(experiments),
    hidden: !experiments.some(({ status }) => isActive(status)),
  },
  { label: 'Export for a colleague…', icon: Share, run: () => packExperiments(experiments) },
  { label: 'Delete', icon: Trash, run: remove, isDestructive: true },
]);
</script>

<template>
  <ActionMenu :label="`Actions for ${name}`" :items="items" />
  <ModalDialog
    v-if="newName !== null"
    title="Rename the study"
    confirm="Save"
    :busy="rename.busy || !newName.trim()"
    :error="rename.error"
    @confirm="rename.run(newName)"
    @close="newName = null"
  >
    <TextField v-model="newName" label="Name" />
  </ModalDialog>
</template>
