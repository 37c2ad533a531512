<script setup lang="ts">
import { computed } from 'vue';
import { estimateParts, type Estimate } from '../../src-shared/figures/ranking.ts';
import { plainText } from '../../src-shared/text/rich-text.ts';

const { estimate, digits = 3 } = defineProps<{ estimate: Estimate | null; digits?: number }>();

const parts = computed(() => estimateParts(estimate, digits).map((part = '') => plainText(part)));
</script>

<template>
  <td>
    {{ parts[0] }} <span class="small muted">{{ parts[1] }}</span>
  </td>
</template>

<style scoped>
span {
  white-space: nowrap;
}
</style>
