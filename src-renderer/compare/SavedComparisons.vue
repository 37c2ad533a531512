<script setup lang="ts">
import { Trash } from '@lucide/vue';
import type { SavedComparison } from '../../src-shared/figures/comparison.ts';
import { countOf } from '../../src-shared/text/numbers.ts';

defineProps<{ saved: SavedComparison[] }>();
const emit = defineEmits<{ open: [saved: SavedComparison]; delete: [saved: SavedComparison] }>();
</script>

<template>
  <ul aria-label="Saved comparisons">
    <li v-for="one in saved" :key="one.id">
      <button class="quiet open" @click="emit('open', one)">
        <span class="truncate">{{ one.name }}</span>
        <span class="push small muted">{{ countOf(one.comparison.experiments.length, 'experiment') }}</span>
      </button>
      <button class="quiet" :aria-label="`Delete ${one.name}`" @click="emit('delete', one)">
        <Trash aria-hidden="true" />
      </button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  width: 360px;
  max-height: 320px;
  margin: 0;
  padding: 3px;
  overflow-y: auto;
  list-style: none;
}

li {
  display: flex;
}

.open {
  flex: 1;
  min-width: 0;
}

.small {
  font-weight: 400;
}
</style>
