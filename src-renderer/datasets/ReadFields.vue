<script setup lang="ts">
import type { ReadOptions } from '../../src-shared/problems/dataset.ts';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import { useFields } from '../composables/use-fields.ts';
import { withoutColumns } from './column-choices.ts';
import { READ_CHOICES } from './read-choices.ts';

/** A file of unknown kind is offered the settings of all. */
defineProps<{ kind: ReadOptions['format'] }>();
const model = defineModel<ReadOptions>({ required: true });
const read = useFields(model);

function split(change: ReadOptions): void {
  model.value = { ...withoutColumns(model.value), ...change };
}
</script>

<template>
  <div class="fields">
    <SelectField
      :model-value="read.format"
      label="Format"
      :options="READ_CHOICES.format"
      @update:model-value="split({ format: $event })"
    />
    <template v-if="!kind || kind === 'csv'">
      <SelectField
        :model-value="read.separator"
        label="Separator"
        :options="READ_CHOICES.separator"
        @update:model-value="split({ separator: $event })"
      />
      <SelectField v-model="read.decimal" label="Decimal mark" :options="READ_CHOICES.decimal" />
      <SelectField v-model="read.header" label="First row" :options="READ_CHOICES.header" />
    </template>
    <template v-if="!kind || kind === 'libsvm'">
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
</template>

<style scoped>
.fields {
  grid-template-columns: repeat(auto-fill, minmax(130px, 1fr));
}
</style>
