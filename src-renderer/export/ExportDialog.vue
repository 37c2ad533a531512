<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Comparison } from '../../src-shared/figures/comparison.ts';
import { EXPORT_FORMATS, type ExportFormat, type FigureWidth } from '../../src-shared/figures/exports.ts';
import FoldedSection from '../components/FoldedSection.vue';
import ModalDialog from '../components/ModalDialog.vue';
import SelectField from '../components/SelectField.vue';
import { useAction } from '../composables/use-action.ts';
import { useQuery } from '../composables/use-query.ts';
import { useExperimentList } from '../experiments/experiment-list.ts';
import { copyExport, saveExport, type ExportChoice } from './exporting.ts';
import FigurePreview from './FigurePreview.vue';
import { WIDTHS } from './layout-options.ts';
import RunChoice from './RunChoice.vue';

const PICTURES: ExportFormat[] = ['pdf', 'svg', 'png', 'pgfplots'];
/** The formats other than pictures, which are folded away under these titles, each with its explanation. */
const GROUPS: Record<string, Partial<Record<ExportFormat, string>>> = {
  'Tables and report': {
    html: 'One self-contained page with the figure, the ranking and the settings.',
    'ranking-csv': 'One row for each series shown, with its estimates and their 95% confidence intervals.',
    'ranking-latex': 'The ranking as a table to paste into a paper.',
    'table-csv': 'One row for each problem, and one column for each method.',
    'table-latex':
      'A table to paste into a paper, with one row for each problem and one column for each method.',
  },
  'Data and models': {
    csv: 'One row for each recorded point of each run, in full precision.',
    json: 'The experiment’s settings, and the recorded points of every run.',
    'best-weights':
      'The final weights of one run, with the feature names. If the features were scaled, the weights are also given in the original units. The best run is selected at first.',
    liblinear: 'A model file for liblinear-predict. It works on the original, unscaled features.',
    weights: 'The final iterate of every run.',
  },
  'Reproduce the runs': {
    sweep: 'A file that runs this experiment again, in the app or with “svag run”.',
    numpy: 'A short Python script that recomputes one run from the data file.',
  },
};

const { comparison } = defineProps<{ comparison: Comparison }>();
const emit = defineEmits<{ close: [] }>();
const { byId } = useExperimentList();

const format = ref<ExportFormat>('pdf');
const width = ref<FigureWidth | undefined>(comparison.edits?.width);
const experiment = ref(comparison.experiments[0]);
const series = ref<string>();
const seed = ref<number>();

function isOfUse(name: string): boolean {
  if (name.startsWith('table-')) return comparison.experiments.length > 1;
  const isModel = name === 'best-weights' || name === 'liblinear';
  return !isModel || comparison.experiments.some((id) => byId.value.get(id)?.loss);
}
const groups = computed(() =>
  Object.entries(GROUPS).map(([title, own]) => ({
    title,
    formats: (Object.keys(own) as ExportFormat[]).filter(isOfUse),
  })),
);
const explanation = computed(() => Object.values(GROUPS).find((own) => own[format.value])?.[format.value]);
const sized = computed(() => ({ ...comparison, edits: { ...comparison.edits, width: width.value } }));
const subject = computed(() => EXPORT_FORMATS[format.value].of);
const isOfOne = computed(() => subject.value === 'experiment' || subject.value === 'run');
const experiments = computed(() =>
  comparison.experiments.map((id) => ({ value: id, label: byId.value.get(id)?.name ?? '' })),
);

const choice = computed<ExportChoice>(() => {
  if (!isOfOne.value) return { format: format.value, comparison: sized.value };
  const whole = { format: format.value, comparison: { experiments: [experiment.value] } };
  if (subject.value !== 'run' || !series.value) return whole;
  return { ...whole, series: { experiment: experiment.value, series: series.value }, seed: seed.value };
});

const preview = useQuery('comparisons.export', () => ({
  comparison: sized.value,
  format: 'svg' as const,
}));
const deliver = useAction(async (how: 'save' | 'copy') => {
  if (how === 'copy') await copyExport(choice.value);
  else if (!(await saveExport(choice.value))) return;
  emit('close');
});
</script>

<template>
  <ModalDialog
    wide
    title="Export"
    confirm="Save…"
    :busy="deliver.busy"
    :error="deliver.error"
    @confirm="deliver.run('save')"
    @close="emit('close')"
  >
    <div class="columns">
      <fieldset>
        <legend>Format</legend>
        <label v-for="value in PICTURES" :key="value">
          <input v-model="format" type="radio" name="format" :value="value" />{{
            EXPORT_FORMATS[value].title
          }}
        </label>
        <FoldedSection v-for="{ title, formats } in groups" :key="title" name="export-group" :title="title">
          <label v-for="value in formats" :key="value">
            <input v-model="format" type="radio" name="format" :value="value" />{{
              EXPORT_FORMATS[value].title
            }}
          </label>
        </FoldedSection>
      </fieldset>
      <div v-if="PICTURES.includes(format)" class="stack">
        <SelectField v-model="width" label="Width" :options="WIDTHS" />
        <FigurePreview :query="preview" />
      </div>
      <div v-else class="stack">
        <h3>{{ EXPORT_FORMATS[format].title }}</h3>
        <p class="muted">{{ explanation }}</p>
        <SelectField
          v-if="isOfOne && experiments.length > 1"
          v-model="experiment"
          label="Experiment"
          :options="experiments"
        />
        <RunChoice
          v-if="subject === 'run'"
          v-model:series="series"
          v-model:seed="seed"
          :experiment="experiment"
        />
      </div>
    </div>
    <template v-if="format !== 'pdf'" #actions>
      <button type="button" :disabled="deliver.busy" @click="deliver.run('copy')">
        <Copy aria-hidden="true" />Copy to clipboard
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 235px minmax(0, 1fr);
  gap: 20px;
  min-height: 380px;
}

details {
  margin-top: 8px;
}

details > :deep(.stack) {
  gap: 0;
  padding-top: 2px;
}

label {
  display: flex;
  gap: 8px;
  align-items: center;
  height: 26px;
}
</style>
