<script setup lang="ts">
import { computed } from 'vue';
import { stepBounds } from '../../src-shared/bounds/certified.ts';
import { thetaLabel } from '../../src-shared/figures/labels.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { BOUND_NAMES, BOUND_STYLES } from '../../src-shared/theory/bounds-picture.ts';

const props = defineProps<{ n: number; smoothness: number; thetas: number[] }>();

const rows = computed(() =>
  props.thetas.map((theta) => {
    const bounds = stepBounds({ n: props.n, theta, L: props.smoothness });
    const excess = 0.5 / props.smoothness / Math.max(bounds.operator, bounds.gradient ?? 0);
    return { theta, bounds, excess };
  }),
);

const show = (step: number | null): string => (step === null ? 'does not apply' : formatNumber(step, 4));
</script>

<template>
  <table aria-label="Step bounds">
    <thead>
      <tr>
        <th scope="col">Upper bound on λ</th>
        <th v-for="name in BOUND_NAMES" :key="name" scope="col" class="numeric">
          {{ BOUND_STYLES[name].label }}
        </th>
        <th
          scope="col"
          class="numeric"
          title="The step size of the paper’s experiments, 1/(2L), divided by the larger of the paper’s two bounds"
        >
          1/(2L) ÷ bound
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ theta, bounds, excess } in rows" :key="theta">
        <th scope="row">{{ thetaLabel(theta, n, 6) }}</th>
        <td v-for="name in BOUND_NAMES" :key="name" class="numeric">{{ show(bounds[name]) }}</td>
        <td class="numeric">{{ formatNumber(excess) }}×</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
thead th {
  white-space: normal;
}

tbody th {
  white-space: nowrap;
}
</style>
