<script setup lang="ts">
import { ref } from 'vue';
import type { Comparison, SavedComparison } from '../../src-shared/figures/comparison.ts';
import ModalDialog from '../components/ModalDialog.vue';
import TextField from '../components/TextField.vue';
import { notify } from '../composables/toasts.ts';
import { useAction } from '../composables/use-action.ts';
import { host } from '../host/index.ts';

const props = defineProps<{ comparison: Comparison; origin: SavedComparison | null }>();
const emit = defineEmits<{ saved: [saved: SavedComparison]; close: [] }>();

const name = ref(props.origin?.name ?? '');
const save = useAction(async (id?: number) => {
  const saved = await host.call('comparisons.save', { id, name: name.value, comparison: props.comparison });
  notify(`Saved “${saved.name}”.`);
  emit('saved', saved);
  emit('close');
});
</script>

<template>
  <ModalDialog
    title="Save this comparison"
    confirm="Save"
    :busy="save.busy || !name.trim()"
    :error="save.error"
    @confirm="save.run(origin?.id)"
    @close="emit('close')"
  >
    <TextField
      v-model="name"
      label="Name"
      hint="The experiments, the view, your edits and the hidden series are saved."
    />
    <template v-if="origin" #actions
      ><button type="button" @click="save.run()">Save as a copy</button></template
    >
  </ModalDialog>
</template>
