<script setup lang="ts">
import { ref } from 'vue';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import TextField from '../components/TextField.vue';
import { useAction } from '../composables/use-action.ts';
import { host } from '../host/index.ts';
import { splitList } from '../sweep/list-text.ts';

const { experiment } = defineProps<{ experiment: ExperimentSummary }>();
const emit = defineEmits<{ close: [] }>();

const name = ref(experiment.name);
const tags = ref(experiment.tags.join(', '));
const notes = ref(experiment.notes);

const save = useAction(async () => {
  const changes = { name: name.value, tags: [...new Set(splitList(tags.value))], notes: notes.value };
  await host.call('experiments.update', { id: experiment.id, ...changes });
  emit('close');
});
</script>

<template>
  <ModalDialog
    title="Name, tags and notes"
    confirm="Save"
    :busy="save.busy"
    :error="save.error"
    @confirm="save.run"
    @close="emit('close')"
  >
    <TextField v-model="name" label="Name" />
    <TextField v-model="tags" label="Tags" hint="Separate tags with commas." />
    <FormField v-slot="{ control }" label="Notes">
      <textarea v-model="notes" v-bind="control" rows="5" />
    </FormField>
  </ModalDialog>
</template>
