<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import {
  changedSettings,
  descriptionOf,
  METHOD_TITLES,
  methodSchema,
  type Method,
  type MethodName,
} from '../../src-shared/methods/methods.ts';
import FoldedSection from '../components/FoldedSection.vue';
import MethodFields from './MethodFields.vue';

defineProps<{ n?: number }>();
const methods = defineModel<Method[]>({ required: true });

const note = computed(() =>
  methods.value
    .map((method) => descriptionOf(method).title + (changedSettings(method).length ? ' (changed)' : ''))
    .join(', '),
);

function add(name: MethodName): void {
  methods.value = [...methods.value, methodSchema.parse({ name })];
}
</script>

<template>
  <FoldedSection title="Methods and sampling" :note="note">
    <MethodFields
      v-for="(method, index) in methods"
      :key="`${index} ${method.name}`"
      :model-value="method"
      :n="n"
      :removable="methods.length > 1"
      @update:model-value="methods = methods.with(index, $event)"
      @remove="methods = methods.toSpliced(index, 1)"
    />
    <div class="row">
      <button
        v-for="(title, name) in METHOD_TITLES"
        :key="name"
        type="button"
        :aria-label="`Add ${title}`"
        @click="add(name)"
      >
        <Plus aria-hidden="true" />{{ title }}
      </button>
    </div>
    <slot />
  </FoldedSection>
</template>

<style scoped>
.row {
  gap: 6px;
}

button {
  gap: 3px;
  padding: 0 10px 0 7px;
}
</style>
