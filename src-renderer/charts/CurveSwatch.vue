<script setup lang="ts">
import type { Color } from '../../src-shared/figures/palette.ts';
import { theme } from '../composables/theme.ts';
import { LINE_WIDTH } from './chart-model.ts';

defineProps<{ color: Color; dash?: number[] }>();
</script>

<template>
  <svg width="22" height="10" aria-hidden="true">
    <path
      d="M0 5H22"
      :stroke="color[theme]"
      stroke-width="3"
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
