<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { Field } from '../../src-shared/methods/description.ts';
import { batchOf, descriptionOf, type Method } from '../../src-shared/methods/methods.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import type { Expression } from '../../src-shared/sweeps/expressions.ts';
import CodeFields from '../code/CodeFields.vue';
import ParsedField from '../code/ParsedField.vue';
import CheckField from '../components/CheckField.vue';
import NumberField from '../components/NumberField.vue';
import { optionsOf } from '../components/format.ts';
import SelectField from '../components/SelectField.vue';
import { useFields } from '../composables/use-fields.ts';
import { readSteps, type Typed } from './list-text.ts';

const { n } = defineProps<{ n?: number; removable: boolean }>();
const emit = defineEmits<{ remove: [] }>();
const method = defineModel<Method>({ required: true });
const description = computed(() => descriptionOf(method.value));
/** A field's type says which of these its setting is. */
const settings = useFields(method) as unknown as Record<string, string & number & boolean>;

const readOwnSteps = (text: string): Typed<Expression[]> => (text.trim() ? readSteps(text) : {});

function placeholderOf({ fallback }: Field & { type: 'number' }): string | undefined {
  return fallback?.of && n
    ? `${fallback.formula} = ${formatNumber(fallback.of(n, batchOf(method.value)))}`
    : fallback?.formula;
}
</script>

<template>
  <fieldset class="stack" :aria-label="description.title">
    <div class="row">
      <h3>{{ description.title }}</h3>
      <button
        v-if="removable"
        type="button"
        class="quiet push"
        :aria-label="`Remove ${description.title}`"
        @click="emit('remove')"
      >
        <X aria-hidden="true" />
      </button>
    </div>
    <div class="fields">
      <CodeFields v-if="method.name === 'file'" v-model="method" example="momentum: 0.5" />
      <template v-for="(field, key) in description.fields" :key="key">
        <SelectField
          v-if="field.type === 'choice'"
          v-model="settings[key]"
          :label="field.label"
          :options="optionsOf(field.options)"
        />
        <CheckField
          v-else-if="field.type === 'check'"
          v-model="settings[key]"
          class="wide"
          :label="field.label"
        />
        <NumberField
          v-else
          v-model="settings[key]"
          v-bind="field.rules"
          :label="field.label"
          :hint="field.hint"
          :placeholder="placeholderOf(field)"
          :optional="Boolean(field.fallback)"
        />
      </template>
      <ParsedField
        :model-value="method.step"
        label="Its own steps"
        placeholder="The sweep’s"
        :read="readOwnSteps"
        :spell="(steps) => steps.join(', ')"
        @update:model-value="method = { ...method, step: $event }"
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
