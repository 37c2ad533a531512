<script setup lang="ts">
import type { Color } from '../../src-shared/figures/palette.ts';
import { theme } from '../composables/theme.ts';
import { LINE_WIDTH } from './chart-model.ts';

const { weight = 1 } = defineProps<{ color: Color; dash?: number[]; weight?: number }>();
</script>

<template>
  <svg class="swatch" width="30" height="10" aria-hidden="true">
    <path
      d="M0 5H30"
      :stroke="color[theme]"
      :stroke-width="1.25 * LINE_WIDTH * weight"
      :stroke-dasharray="dash?.map((length) => length * LINE_WIDTH).join(' ')"
    />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
  margin-right: 6px;
}
</style>
