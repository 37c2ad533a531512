<script setup lang="ts">
import { Copy, Download, FileDown } from '@lucide/vue';
import { ref } from 'vue';
import type { Comparison } from '../../src-shared/figures/comparison.ts';
import ExportDialog from './ExportDialog.vue';
import { copyExport, saveExport } from './exporting.ts';

defineProps<{ comparison: Comparison }>();
const isExporting = ref(false);
</script>

<template>
  <button
    aria-label="Copy the figure"
    title="Copy the figure as an image"
    @click="copyExport({ comparison, format: 'png', width: comparison.edits?.width ?? 'page' })"
  >
    <Copy aria-hidden="true" />
  </button>
  <button
    aria-label="Save PDF"
    title="Save the figure as a PDF"
    @click="saveExport({ comparison, format: 'pdf' })"
  >
    <FileDown aria-hidden="true" />PDF
  </button>
  <button @click="isExporting = true"><Download aria-hidden="true" />Export…</button>
  <ExportDialog v-if="isExporting" :comparison="comparison" @close="isExporting = false" />
</template>
