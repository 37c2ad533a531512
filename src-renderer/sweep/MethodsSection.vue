<script setup lang="ts">
import { FileCode, FilePlus } from '@lucide/vue';
import { computed } from 'vue';
import {
  changedSettings,
  methodSchema,
  type Method,
  type MethodName,
} from '../../src-shared/methods/methods.ts';
import { methodOrNameSchema } from '../../src-shared/sweeps/entries.ts';
import { isTunedStep, type Expression } from '../../src-shared/sweeps/expressions.ts';
import { withMainSetting } from '../../src-shared/sweeps/set-up.ts';
import { chooseCode } from '../code/code-files.ts';
import FoldedSection from '../components/FoldedSection.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { titleOf } from './form-plan.ts';
import MethodFields from './MethodFields.vue';
import MethodMenu from './MethodMenu.vue';

/** `theta` and `steps` are the sweep's. */
const { theta, steps = [] } = defineProps<{ n?: number; theta: string; steps?: Expression[] }>();
const methods = defineModel<Method[]>({ required: true });

const note = computed(() =>
  methods.value
    .map(
      (method) =>
        titleOf(method, theta.trim()) +
        (changedSettings(method).length && method.name !== 'file' ? ' (changed)' : ''),
    )
    .join(', '),
);

function add(name: MethodName): void {
  // A step that suits one row is far too small for the full gradient.
  const needsOwnStep = (name === 'gd' || name === 'fista') && !steps.some(isTunedStep);
  const entry = needsOwnStep ? { name, step: '1/Lfull' } : withMainSetting(name, steps);
  methods.value = [...methods.value, methodOrNameSchema.parse(entry)];
}

const addFile = useAction(async (how: 'open' | 'new') => {
  const code = await chooseCode('method', how);
  if (code) methods.value = [...methods.value, methodSchema.parse({ name: 'file', ...code })];
});
</script>

<template>
  <FoldedSection title="Methods and sampling" :note="note">
    <MethodFields
      v-for="(method, index) in methods"
      :key="`${index} ${method.name === 'file' ? method.file : method.name}`"
      :model-value="method"
      :n="n"
      :removable="methods.length > 1"
      @update:model-value="methods = methods.with(index, $event)"
      @remove="methods = methods.toSpliced(index, 1)"
    />
    <div><MethodMenu @choose="add" /></div>
    <div class="row">
      <button type="button" class="quiet" @click="addFile.run('open')">
        <FileCode aria-hidden="true" />Add a method file…
      </button>
      <button type="button" class="quiet" @click="addFile.run('new')">
        <FilePlus aria-hidden="true" />Start from a template…
      </button>
    </div>
    <NoticeBox v-if="addFile.error" tone="danger">{{ addFile.error }}</NoticeBox>
    <slot />
  </FoldedSection>
</template>

<style scoped>
.row {
  gap: 4px;
  margin: -6px -7px 0;
}
</style>
