<script setup lang="ts">
import { FileCode, X } from '@lucide/vue';
import { computed } from 'vue';
import type { Field } from '../../src-shared/methods/description.ts';
import {
  batchOf,
  descriptionOf,
  isInCatalogue,
  takesStep,
  takesTheta,
  type Method,
} from '../../src-shared/methods/methods.ts';
import { methodOrNameSchema } from '../../src-shared/sweeps/entries.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import type { Expression } from '../../src-shared/sweeps/expressions.ts';
import { chooseCode } from '../code/code-files.ts';
import CodeFields from '../code/CodeFields.vue';
import ParsedField from '../code/ParsedField.vue';
import CheckField from '../components/CheckField.vue';
import FoldedSection from '../components/FoldedSection.vue';
import FormField from '../components/FormField.vue';
import NoticeBox from '../components/NoticeBox.vue';
import NumberField from '../components/NumberField.vue';
import { capitalise, optionsOf } from '../components/format.ts';
import SelectField from '../components/SelectField.vue';
import { useAction } from '../composables/use-action.ts';
import { useFields } from '../composables/use-fields.ts';
import { readSettingLists, readSteps, readThetas, spellSettingLists, type Typed } from './list-text.ts';
import { asFileEntry } from './method-choices.ts';

const { n } = defineProps<{ n?: number; removable: boolean }>();
const emit = defineEmits<{ remove: [] }>();
const method = defineModel<Method>({ required: true });
const description = computed(() => descriptionOf(method.value));
/** A field's type says which of these its setting is. */
const settings = useFields(method) as unknown as Record<string, string & number & boolean>;

const entry = useFields(method);

const readOwnSteps = (text: string): Typed<Expression[]> => (text.trim() ? readSteps(text) : {});
const readOwnThetas = (text: string): Typed<Expression[]> => (text.trim() ? readThetas(text) : {});
const spellList = (values: Expression[]): string => values.join(', ');

/** Checks a typed value against the schema of a sweep file's entry. */
function checked<Value>(key: keyof Method, typed: Typed<Value>): Typed<Value> {
  if (typed.value === undefined) return typed;
  const issues = methodOrNameSchema.safeParse({ ...method.value, [key]: typed.value }).error?.issues;
  if (!issues) return typed;
  const [{ path, message }] = issues;
  return { error: `${path.length > 1 ? `${String(path[1])}: ${message}` : capitalise(message)}.` };
}

const settingNames = computed(() => {
  const keys = Object.keys(description.value.fields).join(', ');
  return keys && method.value.name !== 'file' ? `Available settings: ${keys}.` : '';
});
const own = computed(() =>
  [
    entry.label,
    entry.theta && `θ = ${spellList(entry.theta)}`,
    entry.step && `λ = ${spellList(entry.step)}`,
    entry.tune && `tunes ${spellSettingLists(entry.tune)}`,
    entry.grid && spellSettingLists(entry.grid),
  ]
    .filter(Boolean)
    .join(' · '),
);

const copy = useAction(async () => {
  const { name } = method.value;
  const code = isInCatalogue(name) && (await chooseCode('method', 'new', name));
  if (code) method.value = asFileEntry(method.value, code);
});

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
    <p v-if="description.summary" class="small muted about">
      {{ description.summary }} <template v-if="description.paper">({{ description.paper }})</template>
    </p>
    <div class="fields">
      <CodeFields v-if="method.name === 'file'" v-model="method" kind="method" example="momentum: 0.5" />
      <template v-for="(field, key) in description.fields" :key="key">
        <FormField v-if="entry.tune?.[key] || entry.grid?.[key]" v-slot="{ control }" :label="field.label">
          <input
            v-bind="control"
            :value="entry.tune?.[key] ? 'Tuned, as listed below' : entry.grid?.[key].join(', ')"
            disabled
          />
        </FormField>
        <SelectField
          v-else-if="field.type === 'choice'"
          v-model="settings[key]"
          :label="field.label"
          :hint="field.hint"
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
    </div>
    <FoldedSection :title="`Tuning, grid${takesStep(method) ? ', steps' : ''} and label`" :note="own">
      <ParsedField
        v-model="entry.tune"
        label="Settings to tune"
        placeholder="None. For example, batch: 1, 8, sqrt(n)"
        :hint="`Tries these values and runs only the best. ${settingNames}`"
        :read="(text) => checked('tune', readSettingLists(text))"
        :spell="spellSettingLists"
      />
      <ParsedField
        v-model="entry.grid"
        label="Grid of settings"
        placeholder="None"
        hint="Runs every combination. A value can be a formula in n, L and mu."
        :read="(text) => checked('grid', readSettingLists(text))"
        :spell="spellSettingLists"
      />
      <div class="fields">
        <ParsedField
          v-if="takesTheta(method)"
          v-model="entry.theta"
          label="θ for this method"
          placeholder="Same as the sweep"
          :read="readOwnThetas"
          :spell="spellList"
        />
        <ParsedField
          v-if="takesStep(method)"
          v-model="entry.step"
          label="Steps for this method"
          placeholder="Same as the sweep"
          :read="readOwnSteps"
          :spell="spellList"
        />
        <ParsedField
          v-model="entry.label"
          label="Label"
          hint="The name in legends and tables."
          :placeholder="description.title"
          :read="(text) => checked('label', { value: text.trim() || undefined })"
          :spell="String"
        />
      </div>
    </FoldedSection>
    <button
      v-if="description.isFile"
      type="button"
      class="quiet copy"
      title="Saves this method’s JavaScript source for you to edit, and runs your copy in its place"
      @click="copy.run()"
    >
      <FileCode aria-hidden="true" />Copy as a method file…
    </button>
    <NoticeBox v-if="copy.error" tone="danger">{{ copy.error }}</NoticeBox>
  </fieldset>
</template>

<style scoped>
fieldset {
  gap: 4px;
  padding: 6px 12px 12px;
  border-radius: var(--radius);
  background: var(--background);
}

.about {
  margin: -6px 0 4px;
}

.copy {
  align-self: start;
  margin: 0 -7px -6px;
  color: var(--accent);
}

.row {
  min-height: var(--control-height);
}
</style>
