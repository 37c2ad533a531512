<script setup lang="ts">
import { computed } from 'vue';
import type { Model } from '../../src-shared/api/models.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';

const { model } = defineProps<{ model: Model }>();

const hasUnits = computed(() => model.isScaled && model.largest[0].original !== null);

/** From the middle, to the side of the weight's sign. */
function barOf(weight: number): Record<string, string> {
  const width = (50 * Math.abs(weight)) / Math.abs(model.largest[0].weight);
  return { width: `${width}%`, marginLeft: `${weight < 0 ? 50 - width : 50}%` };
}
</script>

<template>
  <table aria-label="Largest weights">
    <thead>
      <tr>
        <th scope="col">Feature</th>
        <th scope="col" class="number">Weight</th>
        <td aria-hidden="true" />
        <th v-if="hasUnits" scope="col" class="number">In original units</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ name, weight, original }, at) in model.largest" :key="at">
        <th scope="row" class="truncate" :title="name">{{ name }}</th>
        <td class="number">{{ formatNumber(weight) }}</td>
        <td class="track" aria-hidden="true">
          <div :class="{ negative: weight < 0 }" :style="barOf(weight)" />
        </td>
        <td v-if="hasUnits" class="number">{{ formatNumber(original ?? NaN) }}</td>
      </tr>
      <tr v-if="model.constant !== null" class="muted">
        <th scope="row">Constant term</th>
        <template v-if="hasUnits"
          ><td />
          <td aria-hidden="true"
        /></template>
        <td class="number">{{ formatNumber(model.constant) }}</td>
        <td v-if="!hasUnits" aria-hidden="true" />
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
tbody :is(th, td) {
  max-width: 260px;
  padding-block: 3px;
}

.number {
  text-align: right;
  white-space: nowrap;
}

.track {
  width: 45%;
  background: linear-gradient(var(--border-strong) 0 0) center / 1px 100% no-repeat;
}

.track > div {
  height: 10px;
  border-radius: 2px;
  background: var(--accent);
}

.track > .negative {
  background: var(--warning);
}
</style>
