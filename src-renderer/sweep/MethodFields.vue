<script setup lang="ts">
import { X } from '@lucide/vue';
import { formatNumber } from '../../src-shared/labels.ts';
import { METHOD_TITLES, type Method } from '../../src-shared/methods.ts';
import CheckField from '../components/CheckField.vue';
import NumberField from '../components/NumberField.vue';
import { optionsOf } from '../components/options.ts';
import SelectField from '../components/SelectField.vue';
import { useFields } from '../composables/use-fields.ts';

const SAMPLINGS = optionsOf({
  uniform: 'Uniform',
  shuffle: 'Reshuffle each epoch',
  smoothness: 'By row smoothness',
  weights: 'By my weights',
});
const TABLES = optionsOf({ zeros: 'Zeros', gradients: 'Gradients at x⁰' });

const { n } = defineProps<{ n?: number; removable: boolean }>();
const emit = defineEmits<{ remove: [] }>();
const model = defineModel<Method>({ required: true });
const method = useFields(model);

const formula = (text: string, value: (rows: number) => number): string =>
  n ? `${text} = ${formatNumber(value(n))}` : text;
</script>

<template>
  <fieldset class="stack" :aria-label="METHOD_TITLES[method.name]">
    <div class="row">
      <h3>{{ METHOD_TITLES[method.name] }}</h3>
      <button
        v-if="removable"
        type="button"
        class="quiet push"
        :aria-label="`Remove ${METHOD_TITLES[method.name]}`"
        @click="emit('remove')"
      >
        <X aria-hidden="true" />
      </button>
    </div>
    <div class="fields">
      <SelectField v-model="method.sampling" label="Sampling" :options="SAMPLINGS" />
      <SelectField
        v-if="method.name !== 'sgd'"
        v-model="method.table"
        label="Starting table"
        :options="TABLES"
      />
      <template v-if="method.name === 'asvag'">
        <NumberField
          v-model="method.epsilon"
          label="ε"
          hint="θ drifts to 0 once ‖d‖² is below it."
          positive
        />
        <CheckField
          v-model="method.scaleStep"
          class="wide"
          label="Scale the step to the theorems’ bound for the current θ"
        />
      </template>
      <NumberField
        v-else-if="method.name === 'svrg'"
        v-model="method.stage"
        label="Iterations in a stage"
        :placeholder="formula('2n', (rows) => 2 * rows)"
        optional
        integer
        positive
      />
      <NumberField
        v-else-if="method.name === 'l-svrg' || method.name === 'il-svrg'"
        v-model="method.q"
        label="Update probability q"
        :placeholder="formula('1/n', (rows) => 1 / rows)"
        optional
        positive
        :max="1"
      />
      <template v-else-if="method.name === 'q-saga'">
        <NumberField v-model="method.q" label="Rows updated, q" integer positive />
        <CheckField v-model="method.replacement" class="wide" label="Draw them with replacement" />
      </template>
      <NumberField
        v-else-if="method.name === 'sgd'"
        v-model="method.decay"
        label="Decay"
        hint="The step is λ/(1 + decay·epoch)."
        :min="0"
      />
    </div>
  </fieldset>
</template>

<style scoped>
fieldset {
  gap: 4px;
  padding: 6px 12px 12px;
  border-radius: var(--radius);
  background: var(--background);
}

.row {
  min-height: var(--control-height);
}
</style>
