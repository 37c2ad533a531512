<script setup lang="ts">
import type { LegendEntry } from '../../src-shared/figures/figure.ts';
import CurveSwatch from './CurveSwatch.vue';
import LegendSymbol from './LegendSymbol.vue';

defineProps<{
  entry: Pick<LegendEntry, 'color' | 'symbol'> & Partial<Pick<LegendEntry, 'dash' | 'weight'>>;
}>();
</script>

<template>
  <LegendSymbol v-if="entry.symbol" :symbol="entry.symbol" :color="entry.color" />
  <CurveSwatch v-else :color="entry.color" :dash="entry.dash" :weight="entry.weight" />
</template>
