<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import type { ReadOptions } from '../../src-shared/problems/dataset.ts';
import ModalDialog from '../components/ModalDialog.vue';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import { useAction } from '../composables/use-action.ts';
import { useQuery } from '../composables/use-query.ts';
import { fileNameOf } from './dataset-list.ts';
import { readDataset, type Review } from './open-dataset.ts';
import { READ_CHOICES } from './read-choices.ts';
import TablePreviewGrid from './TablePreviewGrid.vue';

const { review } = defineProps<{ review: Review }>();

const read = reactive<ReadOptions>({ ...review.read });
const preview = useQuery('datasets.preview', () => ({ path: review.path, read }));
const open = useAction(async () => review.finish(await readDataset(review.path, read)));
open.error = review.error;
watch(read, () => (open.error = null));

/** A file that cannot be previewed may be of either kind, so it is offered the settings of both. */
const kind = ref<ReadOptions['format']>();
watch([preview.data, preview.error], ([table, error]) => {
  kind.value = error ? read.format : table ? 'csv' : 'libsvm';
});

const columns = computed(() => preview.data.value?.columns ?? []);
const positionOf = (column: string | number): number =>
  typeof column === 'string' ? columns.value.indexOf(column) + 1 : column;
const labelPosition = computed({
  get: () => positionOf(read.labelColumn ?? preview.data.value?.read.labelColumn ?? 0) || undefined,
  set(position) {
    read.labelColumn = position;
    read.ignoreColumns &&= ignored.value.filter((other) => other !== position);
  },
});
const ignored = computed({
  get: () => (read.ignoreColumns ?? preview.data.value?.read.ignoreColumns ?? []).map(positionOf),
  set: (positions) => (read.ignoreColumns = positions),
});
const columnChoices = computed(() => [
  ...(labelPosition.value ? [] : [{ value: undefined, label: 'Choose a column…' }]),
  ...columns.value.map((name, index) => ({ value: index + 1, label: name || `column ${index + 1}` })),
]);
</script>

<template>
  <ModalDialog
    wide
    :title="`Open ${fileNameOf(review.path)}`"
    :confirm="open.busy ? 'Reading…' : 'Open'"
    :busy="open.busy"
    :error="open.error ?? preview.error.value"
    @confirm="open.run"
    @close="review.finish(null)"
  >
    <div class="fields">
      <SelectField
        v-if="columns.length"
        v-model="labelPosition"
        label="Label column"
        :options="columnChoices"
      />
      <SelectField v-model="read.format" label="Format" :options="READ_CHOICES.format" />
      <template v-if="kind !== 'libsvm'">
        <SelectField v-model="read.separator" label="Separator" :options="READ_CHOICES.separator" />
        <SelectField v-model="read.decimal" label="Decimal mark" :options="READ_CHOICES.decimal" />
        <SelectField v-model="read.header" label="First row" :options="READ_CHOICES.header" />
      </template>
      <template v-if="kind !== 'csv'">
        <SelectField v-model="read.indexBase" label="Index base" :options="READ_CHOICES.indexBase" />
        <NumberField
          v-model="read.features"
          label="Feature count"
          placeholder="Detect"
          optional
          integer
          positive
        />
      </template>
      <SelectField v-model="read.encoding" label="Encoding" :options="READ_CHOICES.encoding" />
    </div>
    <TablePreviewGrid
      v-if="preview.data.value"
      v-model:ignored="ignored"
      :preview="preview.data.value"
      :label="labelPosition"
    />
  </ModalDialog>
</template>
