<script setup lang="ts">
import type { LegendEntry } from '../../src-shared/figures/figure.ts';
import type { Color } from '../../src-shared/figures/palette.ts';
import { theme } from '../composables/theme.ts';

const PATHS = {
  patch: 'M1 1H15V11H1Z',
  frame: 'M1 1H15V11H1Z',
  dot: 'M4 6a4 4 0 1 0 8 0a4 4 0 1 0-8 0',
  arrow: 'M8 1L13 10H3Z',
  cross: 'M4 2L12 10M4 10L12 2',
};

defineProps<{ symbol: NonNullable<LegendEntry['symbol']>; color: Color }>();
</script>

<template>
  <svg width="16" height="12" aria-hidden="true">
    <path
      v-if="symbol === 'frame' || symbol === 'cross'"
      :d="PATHS[symbol]"
      fill="none"
      :stroke="color[theme]"
      stroke-width="1.5"
    />
    <path v-else :d="PATHS[symbol]" :fill="color[theme]" />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
  margin-right: 6px;
}
</style>
