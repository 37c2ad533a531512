<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { columnName, type ReadOptions } from '../../src-shared/problems/dataset.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import ModalDialog from '../components/ModalDialog.vue';
import SelectField from '../components/SelectField.vue';
import { useAction } from '../composables/use-action.ts';
import { useFields } from '../composables/use-fields.ts';
import { useQuery } from '../composables/use-query.ts';
import { withLabel } from './column-choices.ts';
import ColumnTable from './ColumnTable.vue';
import { baseName } from '../../src-shared/text/names.ts';
import { isRegression } from '../../src-shared/problems/labels.ts';
import { readDataset, type Review } from './open-dataset.ts';
import { READ_CHOICES } from './read-choices.ts';
import ReadFields from './ReadFields.vue';
import { inAppWords } from '../host/app-words.ts';

const MOST_NAMED = 6;

const { review } = defineProps<{ review: Review }>();

const read = shallowRef<ReadOptions>({ ...review.read, rules: undefined });
const fields = useFields(read);
const {
  data: table,
  error,
  loading,
} = useQuery('datasets.preview', () => ({ path: review.path, read: read.value }));
const open = useAction(async () => review.finish(await readDataset(review.path, read.value)));
open.error = review.error;
watch(read, () => (open.error = null));

const kind = ref<ReadOptions['format']>();
watch(
  [table, error],
  () => (kind.value = error.value ? read.value.format : (table.value?.read.format ?? 'libsvm')),
);

const details = computed(() => table.value?.details ?? []);
const label = computed({
  get: () => (typeof fields.labelColumn === 'number' ? fields.labelColumn : table.value?.read.labelColumn),
  set: (position) => (read.value = withLabel(read.value, details.value[Number(position) - 1])),
});
const labelChoices = computed(() => [
  ...(label.value ? [] : [{ value: undefined, label: 'Choose a column…' }]),
  ...(table.value?.columns ?? []).map((name, at) => ({ value: at + 1, label: name })),
]);
const labelHint = computed(() => {
  const summary = table.value?.summary;
  if (!summary) return undefined;
  const count = summary.distinctLabels;
  return isRegression(summary)
    ? `Regression: ${countOf(count, 'distinct value')}`
    : `Classification: ${count} classes`;
});
// The dialog opens before the columns are known, and so with the focus on a field that matters less.
const choices = useTemplateRef('choices');
const focusLabel = (): void => choices.value?.querySelector('select')?.focus();
watch(choices, focusLabel, { once: true });
const hasMissing = computed(() =>
  details.value.some(({ role, missing }) => role === 'feature' && missing > 0),
);

/** A label column that the user has yet to choose is asked for, and not reported as an error. */
const lacksOnlyLabel = computed(
  () => details.value.length > 0 && !label.value && !details.value.some(({ fault }) => fault),
);
// The buttons that choose the label go away with the choice, and would take the focus with them.
watch(lacksOnlyLabel, (lacks) => lacks || focusLabel());
/** The table says what is wrong with each column, so the message need only name them. */
const fault = computed(() => {
  const names = details.value.filter((column) => column.fault).map((column) => `“${columnName(column)}”`);
  const ofTable = table.value?.faultDetail;
  if (lacksOnlyLabel.value) return undefined;
  if (names.length === 0) return open.error ?? (ofTable && inAppWords(ofTable));
  const some = names.length > MOST_NAMED ? `${names.length} columns` : names.join(', ');
  return `${some} cannot be read with these settings. ${fields.missing === 'refuse' ? 'Change “Missing values”' : 'Choose a type'}, untick the column, or correct the file.`;
});
function confirm(): void {
  if (lacksOnlyLabel.value && !loading.value) focusLabel();
  else void open.run();
}
const outcome = computed(() => {
  const summary = table.value?.summary;
  if (loading.value) return 'Reading the file…';
  if (summary) return `${countOf(summary.rows, 'row')} and ${countOf(summary.features, 'feature')}`;
  return lacksOnlyLabel.value ? 'Click “Predict” beside the column that holds the label.' : '';
});
</script>

<template>
  <ModalDialog
    wide
    :title="`Open ${baseName(review.path)}`"
    :confirm="open.busy ? 'Reading…' : 'Open'"
    :busy="open.busy"
    :error="error ?? fault"
    @confirm="confirm"
    @close="review.finish(null)"
  >
    <div v-if="details.length" ref="choices" class="fields three">
      <SelectField v-model="label" label="Label column" :options="labelChoices" :hint="labelHint" />
      <SelectField
        v-if="hasMissing || fields.missing"
        :model-value="fields.missing === 'mean' ? undefined : fields.missing"
        label="Missing values"
        :options="READ_CHOICES.missing"
        @update:model-value="fields.missing = $event"
      />
    </div>
    <ColumnTable v-if="table" v-model="read" :preview="table" :asks-for-label="lacksOnlyLabel" />
    <ReadFields v-model="read" :kind="kind" />
    <template #actions>
      <p class="outcome" role="status">{{ outcome }}</p>
    </template>
  </ModalDialog>
</template>

<style scoped>
.outcome {
  font-weight: 550;
}
</style>
