<script setup lang="ts">
import { computed } from 'vue';
import { formatEstimate, type Estimate } from '../../src-shared/figures/ranking.ts';

const { estimate, digits = 3 } = defineProps<{ estimate: Estimate | null; digits?: number }>();

/** The value, then its interval in brackets. */
const parts = computed(() => formatEstimate(estimate, digits).split(/ (?=\()/));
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
