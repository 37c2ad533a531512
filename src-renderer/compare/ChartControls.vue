<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { computed } from 'vue';
import { isSameSeries, type Comparison } from '../../src-shared/figures/comparison.ts';
import { GUARANTEED_METRICS } from '../../src-shared/theory/coverage.ts';
import type { Figure } from '../../src-shared/figures/figure.ts';
import { METRIC_LABELS, UNIT_LABELS } from '../../src-shared/figures/labels.ts';
import CheckField from '../components/CheckField.vue';
import { optionsOf } from '../components/options.ts';
import PopoverButton from '../components/PopoverButton.vue';
import SelectField from '../components/SelectField.vue';
import { useFields } from '../composables/use-fields.ts';
import AxisControl from './AxisControl.vue';
import { curvesOf } from './visibility.ts';

const CENTRES = optionsOf({ mean: 'Mean', median: 'Median', geometric: 'Geometric mean' });
const BANDS = optionsOf({
  confidence: 'Confidence band',
  quantile: 'Quantile band',
  seeds: 'Single seeds',
  none: 'No band',
});
const FACETS = optionsOf({
  none: 'One chart',
  problem: 'By problem',
  dataset: 'By dataset',
  loss: 'By loss',
  step: 'By step',
});

const { figure } = defineProps<{ figure: Figure }>();
const model = defineModel<Comparison>({ required: true });
const comparison = useFields(model);

/** A zoomed range means nothing once the axes show something else. */
function changeAxes(changes: Partial<Comparison>): void {
  model.value = { ...model.value, ...changes, xRange: undefined, yRange: undefined };
}

const metrics = computed(() => figure.metrics.map((value) => ({ value, label: METRIC_LABELS[value] })));
const baselines = computed(() => [
  { value: undefined, label: 'None' },
  ...[...new Set(curvesOf(figure).map(({ label }) => label))].map((label) => ({ value: label, label })),
]);
const baseline = computed({
  get: () =>
    curvesOf(figure).find(({ ref }) => comparison.baseline && isSameSeries(ref, comparison.baseline))?.label,
  set: (label) => changeAxes({ baseline: curvesOf(figure).find((curve) => curve.label === label)?.ref }),
});
const guarantee = computed({
  get: () => comparison.guarantee,
  set(isOn) {
    const bounded = [figure.metric, ...figure.metrics].find((metric) => GUARANTEED_METRICS.includes(metric));
    changeAxes({
      guarantee: isOn,
      ...(isOn && bounded && { y: bounded, yScale: undefined, centre: 'mean' }),
    });
  },
});
const changedCount = computed(
  () => [comparison.facet !== 'none', comparison.baseline, comparison.guarantee].filter(Boolean).length,
);
</script>

<template>
  <div class="row controls" role="group" aria-label="Chart settings">
    <AxisControl
      axis="y"
      :options="metrics"
      :quantity="figure.metric"
      :scale="comparison.yScale ?? figure.panels[0]?.y.scale ?? 'log'"
      @update:quantity="changeAxes({ y: $event, yScale: undefined })"
      @update:scale="changeAxes({ yScale: $event })"
    />
    <AxisControl
      axis="x"
      :options="optionsOf(UNIT_LABELS)"
      :quantity="figure.unit"
      :scale="comparison.xScale"
      @update:quantity="changeAxes({ x: $event })"
      @update:scale="changeAxes({ xScale: $event })"
    />
    <div class="row push">
      <select v-model="comparison.centre" aria-label="Centre over seeds">
        <option v-for="{ value, label } in CENTRES" :key="value" :value="value">{{ label }}</option>
      </select>
      <select v-model="comparison.band" aria-label="Spread over seeds">
        <option v-for="{ value, label } in BANDS" :key="value" :value="value">{{ label }}</option>
      </select>
      <PopoverButton label="More chart settings">
        <template #button>
          <SlidersHorizontal aria-hidden="true" />More<span v-if="changedCount" class="badge accent">{{
            changedCount
          }}</span>
        </template>
        <div class="stack more">
          <SelectField
            label="Small multiples"
            :options="FACETS"
            :model-value="comparison.facet"
            @update:model-value="changeAxes({ facet: $event })"
          />
          <SelectField v-model="baseline" label="Ratio to a baseline" :options="baselines" />
          <CheckField
            v-model="guarantee"
            label="Overlay the theorems’ guarantee"
            hint="The O(1/t) bound of each covered series, on a quantity that it bounds. It needs the optimum."
          />
        </div>
      </PopoverButton>
    </div>
  </div>
</template>

<style scoped>
.controls {
  column-gap: 16px;
}

.controls > * > :deep(select) {
  field-sizing: content;
}

.more {
  width: 300px;
  padding: 9px;
}

.badge {
  padding-block: 0;
}
</style>
