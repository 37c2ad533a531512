<script setup lang="ts">
import { Pencil, SlidersHorizontal } from '@lucide/vue';
import { computed, ref } from 'vue';
import { withAxesChanged } from '../../src-shared/figures/axis-edits.ts';
import { keyOfRef, METRICS, type Comparison } from '../../src-shared/figures/comparison.ts';
import { GUARANTEED_METRICS } from '../../src-shared/theory/coverage.ts';
import { variedSettings } from '../../src-shared/figures/dimensions.ts';
import type { Figure } from '../../src-shared/figures/figure.ts';
import { metricLabel, UNIT_LABELS } from '../../src-shared/figures/labels.ts';
import CheckField from '../components/CheckField.vue';
import { optionsOf } from '../components/format.ts';
import PopoverButton from '../components/PopoverButton.vue';
import SelectField from '../components/SelectField.vue';
import { useFields } from '../composables/use-fields.ts';
import { useQuery } from '../composables/use-query.ts';
import EditDialog from '../export/EditDialog.vue';
import AxisControl from './AxisControl.vue';
import ByControl from './ByControl.vue';
import ViewSwitch from './ViewSwitch.vue';

// The axis has the long name of a pass. The short one keeps the controls on one line in a small window.
const UNITS = optionsOf({ ...UNIT_LABELS, passes: 'passes' });
const CENTRES = optionsOf({ mean: 'Mean', median: 'Median', geometric: 'Geometric mean' });
const BANDS = optionsOf({
  confidence: '95% confidence band',
  quantile: '10% to 90% quantiles',
  seeds: 'Each seed',
  none: 'None',
});
const FACETS = optionsOf({
  none: 'No, one chart',
  problem: 'By problem',
  dataset: 'By dataset',
  loss: 'By loss',
  step: 'By step',
});

const { figure } = defineProps<{ figure: Figure }>();
const model = defineModel<Comparison>({ required: true });
const comparison = useFields(model);

const isEditing = ref(false);
const hasCurves = computed(() => ['traces', 'overview'].includes(comparison.view ?? 'traces'));

// The experiments of a study share their grids, so the first one tells whether a landscape has two settings to show.
const { data: first } = useQuery('experiments.get', () => ({ id: comparison.experiments[0] }));
const hasTwoSettings = computed(() => first.value !== undefined && variedSettings([first.value]).length > 1);
const by = computed(() => figure.panels.at(0)?.by);

function changeAxes(changes: Partial<Comparison>): void {
  model.value = withAxesChanged(model.value, changes, figure);
}

/** F − F* is offered before the optimum is known, and the figure then offers to find it. */
const metrics = computed(() =>
  [...new Set([...METRICS, ...figure.metrics])]
    .filter((one) => figure.metrics.includes(one) || (one === 'suboptimality' && figure.scope.hasOptimum))
    .map((value) => ({
      value,
      label: figure.metricLabels[figure.metrics.indexOf(value)] ?? metricLabel(value),
    })),
);
const metric = computed(() =>
  comparison.y === 'suboptimality' && figure.scope.hasOptimum ? comparison.y : figure.metric,
);
/** Panels repeat each other's labels, so with several panels a series is named with its panel. */
const series = computed(() => {
  const panels = figure.panels.filter(({ curves }) => curves.some(({ ref, form }) => ref && !form));
  return panels.flatMap(({ title, curves }) =>
    curves.flatMap(({ ref, label, form }) =>
      ref && !form ? { ref, label: title && panels.length > 1 ? `${label} (${title})` : label } : [],
    ),
  );
});
const baselines = computed(() => [
  { value: undefined, label: 'None' },
  ...new Map(series.value.map(({ ref, label }) => [keyOfRef(ref), { value: keyOfRef(ref), label }])).values(),
]);
const baseline = computed({
  get: () => comparison.baseline && keyOfRef(comparison.baseline),
  set: (key) => changeAxes({ baseline: series.value.find(({ ref }) => keyOfRef(ref) === key)?.ref }),
});
const guarantee = computed({
  get: () => comparison.guarantee,
  set(isOn) {
    const bounded = [figure.metric, ...figure.metrics].find((metric) => GUARANTEED_METRICS.includes(metric));
    changeAxes({
      guarantee: isOn,
      ...(isOn && bounded && { y: bounded, centre: 'mean' }),
    });
  },
});
const changedCount = computed(
  () => [comparison.facet !== 'none', comparison.baseline, comparison.guarantee].filter(Boolean).length,
);
</script>

<template>
  <div class="row controls" role="group" aria-label="Chart settings">
    <ViewSwitch
      :scope="figure.scope"
      :comparison="model"
      :has-two-settings="hasTwoSettings"
      @choose="changeAxes"
    />
    <ByControl
      v-if="by?.shown.length && by.choices.length > 1"
      v-bind="by"
      @choose="changeAxes({ by: $event })"
    />
    <AxisControl
      axis="y"
      :options="metrics"
      :quantity="metric"
      :scale="hasCurves ? (comparison.yScale ?? figure.panels.at(-1)?.y.scale) : undefined"
      @update:quantity="changeAxes({ y: $event })"
      @update:scale="changeAxes({ yScale: $event, yRange: undefined })"
    />
    <AxisControl
      axis="x"
      :options="UNITS"
      :quantity="figure.unit"
      :scale="hasCurves ? comparison.xScale : undefined"
      @update:quantity="changeAxes({ x: $event })"
      @update:scale="changeAxes({ xScale: $event, xRange: undefined })"
    />
    <div class="row push">
      <PopoverButton v-if="hasCurves" label="More chart settings">
        <template #button>
          <SlidersHorizontal aria-hidden="true" />More<span v-if="changedCount" class="badge accent">{{
            changedCount
          }}</span>
        </template>
        <div class="stack more">
          <div class="pair">
            <SelectField v-model="comparison.centre" label="Average over seeds" :options="CENTRES" />
            <SelectField v-model="comparison.band" label="Spread over seeds" :options="BANDS" />
          </div>
          <SelectField
            v-if="comparison.view !== 'overview'"
            label="Split into panels"
            :options="FACETS"
            :model-value="comparison.facet"
            @update:model-value="changeAxes({ facet: $event, yRange: undefined })"
          />
          <SelectField v-model="baseline" label="Ratio to a baseline" :options="baselines" />
          <CheckField
            v-model="guarantee"
            label="Show the proven guarantee"
            hint="Draws the O(1/t) bound for each series that a theorem covers. This needs the optimum, and may change the y axis."
          />
        </div>
      </PopoverButton>
      <button @click="isEditing = true"><Pencil aria-hidden="true" />Edit…</button>
    </div>
    <EditDialog v-if="isEditing" :comparison="model" @apply="model = $event" @close="isEditing = false" />
  </div>
</template>

<style scoped>
.controls {
  column-gap: 14px;
}

.controls > * > :deep(select) {
  field-sizing: content;
}

.more {
  width: 380px;
  padding: 9px;
}

.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}

.badge {
  padding-block: 0;
}
</style>
