<script setup lang="ts">
import { computed } from 'vue';

/** `labels` are the axes' labels that the panels share. */
const { count, columns, kind } = defineProps<{
  count: number;
  columns?: number;
  kind: 'landscapes' | 'curves';
  labels?: { x: string; y: string };
}>();

const layout = computed(() => {
  if (count === 1) return undefined;
  if (columns) return 'chosen';
  if (count === 4 || kind === 'landscapes') return 'pairs';
  return count > 6 && count !== 9 ? 'many' : 'several';
});
</script>

<template>
  <div class="frame">
    <span v-if="labels" class="turned" aria-hidden="true">{{ labels.y }}</span>
    <div class="panels" :class="layout" :style="{ '--chosen': columns && Math.min(columns, count) }">
      <slot />
    </div>
    <span v-if="labels" class="across" aria-hidden="true">{{ labels.x }}</span>
  </div>
</template>

<style scoped>
.frame {
  display: grid;
  flex: 1;
  grid-template: 1fr auto / auto minmax(0, 1fr);
}

.turned {
  text-align: center;
  writing-mode: vertical-rl;
  text-orientation: sideways;
  rotate: 180deg;
}

.across {
  grid-column: 2;
  text-align: center;
}

.panels {
  display: grid;
  grid-column: 2;
  grid-auto-rows: auto minmax(var(--least-height, 250px), 1fr);
  gap: 2px var(--gap);
}

/* A row of titles and a row of charts, so that charts line up whatever their titles' length. */
.panels > :deep(.panel) {
  display: grid;
  grid-row: span 2;
  grid-template: subgrid / minmax(0, 1fr);

  & > h2 {
    align-self: end;
  }

  & > :last-child {
    grid-row: 2;
  }
}

.several,
.pairs,
.many {
  grid-template-columns: repeat(
    auto-fit,
    minmax(max(var(--least-width, 240px), var(--least-share, 30%)), 1fr)
  );
}

.several,
.pairs,
.chosen {
  --least-height: 175px;
}

.pairs {
  --least-width: 300px;
  --least-share: 45%;
}

.many {
  --least-width: 190px;
  --least-share: 22%;
  --least-height: 140px;
  --title-size: 12px;
}

.chosen {
  grid-template-columns: repeat(var(--chosen), minmax(0, 1fr));
}
</style>
