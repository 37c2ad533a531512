<script setup lang="ts">
import type { ExportedFile } from '../../src-shared/figures/exports.ts';
import QueryState from '../components/QueryState.vue';
import type { Query } from '../composables/use-query.ts';
import { svgAddress } from './exporting.ts';

const MM_PER_POINT = 25.4 / 72;

/** The query of the figure as SVG. */
defineProps<{ query: Query<ExportedFile> }>();

function sizeOf(svg: string): string {
  const lengths = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg)?.slice(1) ?? [];
  return `${lengths.map((points) => Math.round(Number(points) * MM_PER_POINT)).join(' × ')} mm`;
}
</script>

<template>
  <div class="preview" :aria-busy="query.loading.value">
    <QueryState v-slot="{ data }" :query="query" failure="The figure could not be drawn">
      <img :src="svgAddress(data.content)" alt="Preview of the exported figure" />
      <p class="small muted">{{ sizeOf(data.content) }}</p>
    </QueryState>
  </div>
</template>

<style scoped>
.preview {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
  text-align: center;
}

img {
  flex: 1 1 0;
  min-height: 0;
  padding: 8px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: white;
  object-fit: contain;
}
</style>
