<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Finish } from '../../src-shared/figures/edits.ts';
import { boundsPicture, type BoundsChart } from '../../src-shared/theory/bounds-picture.ts';
import ModalDialog from '../components/ModalDialog.vue';
import { optionsOf } from '../components/format.ts';
import SelectField from '../components/SelectField.vue';
import { useAction } from '../composables/use-action.ts';
import { useQuery } from '../composables/use-query.ts';
import { saveExport } from './exporting.ts';
import FigureEditor from './FigureEditor.vue';

const FORMATS = optionsOf({ pdf: 'PDF', svg: 'SVG', png: 'PNG', pgfplots: 'pgfplots source' });

const { chart } = defineProps<{ chart: BoundsChart }>();
const finish = defineModel<Finish>({ required: true });
const emit = defineEmits<{ close: [] }>();

const format = ref<(typeof FORMATS)[number]['value']>('pdf');
const bounds = computed(() => ({ ...chart, ...finish.value }));
const preview = useQuery('bounds.export', () => ({ bounds: bounds.value, format: 'svg' as const }), {
  debounceMs: 120,
});
const save = useAction(async () => {
  if (await saveExport({ bounds: bounds.value, format: format.value })) emit('close');
});
</script>

<template>
  <ModalDialog
    wide
    title="Export"
    confirm="Save…"
    :busy="save.busy"
    :error="save.error"
    @confirm="save.run()"
    @close="emit('close')"
  >
    <FigureEditor v-model="finish" :plain="boundsPicture(chart)" :preview="preview">
      <SelectField v-model="format" label="Format" :options="FORMATS" />
    </FigureEditor>
  </ModalDialog>
</template>
