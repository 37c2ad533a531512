<script setup lang="ts">
import { computed } from 'vue';
import { DEFAULT_EPOCHS } from '../../src-shared/sweeps/sweep.ts';
import ParsedField from '../code/ParsedField.vue';
import FoldedSection from '../components/FoldedSection.vue';
import { optionsOf } from '../components/format.ts';
import NumberField from '../components/NumberField.vue';
import { spellNumber } from '../components/number-text.ts';
import SelectField from '../components/SelectField.vue';
import { useFields } from '../composables/use-fields.ts';
import type { Draft } from './draft.ts';
import { readPasses, readTolerance } from './list-text.ts';

const UNITS = optionsOf({ passes: 'Passes over the data', epochs: 'Epochs' });

const model = defineModel<Draft>({ required: true });
const draft = useFields(model);

const unit = computed({
  get: () => (draft.passes === undefined ? 'epochs' : 'passes'),
  set(next) {
    const count = draft.epochs ?? (typeof draft.passes === 'number' ? draft.passes : DEFAULT_EPOCHS);
    const length = next === 'passes' && draft.tolerance === 'auto' ? 'auto' : count;
    model.value = { ...model.value, passes: undefined, epochs: undefined, [next]: length };
  },
});
const isAutomatic = computed(() => draft.passes === 'auto');

const spell = (value: number | string): string => (typeof value === 'number' ? spellNumber(value) : value);

const note = computed(() => {
  const tolerance = draft.tolerance ?? (isAutomatic.value ? 'auto' : undefined);
  if (isAutomatic.value && tolerance === 'auto') return 'automatic';
  const budget = `${isAutomatic.value ? 'automatic' : (draft.passes ?? draft.epochs)} ${unit.value}`;
  return tolerance ? `${budget}, tolerance ${spell(tolerance)}` : budget;
});
</script>

<template>
  <FoldedSection title="Budget and tolerance" :note="note">
    <div class="fields">
      <SelectField
        v-model="unit"
        label="Budget unit"
        :options="UNITS"
        :hint="
          unit === 'passes'
            ? 'Every method does the same work.'
            : 'Every method does the same number of iterations.'
        "
      />
      <ParsedField
        v-if="unit === 'passes'"
        v-model="draft.passes"
        label="Passes"
        hint="A number, or auto to run until convergence."
        :read="readPasses"
        :spell="spell"
      />
      <NumberField
        v-else
        v-model="draft.epochs"
        label="Epochs"
        hint="An epoch is n iterations."
        integer
        positive
      />
      <ParsedField
        v-model="draft.tolerance"
        label="Tolerance"
        :placeholder="isAutomatic ? 'auto' : 'None'"
        hint="Absolute (1e-6), relative (1e-6*start) or auto."
        :read="readTolerance"
        :spell="spell"
      />
      <NumberField
        v-model="draft.pointsPerEpoch"
        label="Points per epoch"
        :placeholder="isAutomatic ? 'auto' : '1'"
        hint="How often a run is measured. More points give smoother curves."
        integer
        positive
        optional
      />
    </div>
  </FoldedSection>
</template>
