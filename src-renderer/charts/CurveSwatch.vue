<script setup lang="ts">
import { LINE_WIDTH, pathData, SYMBOLS, type SymbolName } from '../../src-shared/figures/marks.ts';
import type { Color } from '../../src-shared/figures/palette.ts';
import { theme } from '../composables/theme.ts';
import { PIXELS_PER_POINT } from './paint-marks.ts';

const WIDTH = LINE_WIDTH * PIXELS_PER_POINT;

const { weight = 1 } = defineProps<{ color: Color; dash?: number[]; weight?: number; symbol?: SymbolName }>();
</script>

<template>
  <svg v-if="symbol" width="16" height="12" viewBox="-5 -3.75 10 7.5" aria-hidden="true">
    <path
      :d="pathData(SYMBOLS[symbol])"
      :fill="SYMBOLS[symbol].width ? 'none' : color[theme]"
      :stroke="color[theme]"
      :stroke-width="SYMBOLS[symbol].width || 0.5"
    />
  </svg>
  <svg v-else class="swatch" width="30" height="10" aria-hidden="true">
    <path
      d="M0 5H30"
      :stroke="color[theme]"
      :stroke-width="1.25 * WIDTH * weight"
      :stroke-dasharray="dash?.map((length) => length * WIDTH).join(' ')"
    />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
  margin-right: 6px;
}
</style>
