<script setup lang="ts">
import type { Prox } from '../../src-shared/problems/problem.ts';
import NumberField from '../components/NumberField.vue';

const prox = defineModel<Prox>();

function change(changes: Partial<Prox>): void {
  const { l1 = 0, l2 = 0, lower, upper } = { ...prox.value, ...changes };
  const isSet = l1 > 0 || l2 > 0 || lower !== undefined || upper !== undefined;
  prox.value = isSet ? { l1, l2, lower, upper } : undefined;
}
</script>

<template>
  <div class="fields">
    <NumberField
      label="L1 weight"
      :model-value="prox?.l1 ?? 0"
      :min="0"
      @update:model-value="change({ l1: $event })"
    />
    <NumberField
      label="Elastic-net L2 weight"
      :model-value="prox?.l2 ?? 0"
      :min="0"
      @update:model-value="change({ l2: $event })"
    />
    <NumberField
      label="Lower bound on each weight"
      placeholder="None"
      optional
      :model-value="prox?.lower"
      @update:model-value="change({ lower: $event })"
    />
    <NumberField
      label="Upper bound on each weight"
      placeholder="None"
      optional
      :model-value="prox?.upper"
      @update:model-value="change({ upper: $event })"
    />
    <p class="wide small muted">
      Applied after each gradient step. The metric becomes the norm of the gradient mapping, and the theorems
      no longer apply.
    </p>
  </div>
</template>

<style scoped>
.fields {
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
</style>
