<script setup lang="ts">
import type { RotationProblem } from '../../src-shared/problems/problem.ts';
import NumberField from '../components/NumberField.vue';
import { useFields } from '../composables/use-fields.ts';

const model = defineModel<RotationProblem>({ required: true });
const problem = useFields(model);
</script>

<template>
  <div class="fields">
    <NumberField v-model="problem.n" label="n (operators)" integer positive />
    <NumberField v-model="problem.angleDegrees" label="τ (degrees)" />
    <p class="wide small muted">
      The paper’s counter-example: every Rᵢ is (I + rotation by τ)/2 on ℝ², which is cocoercive with L = 1 but
      is no gradient.
    </p>
  </div>
</template>
