import { useDebounceFn } from '@vueuse/core';
import { computed, shallowRef, type Ref, type WritableComputedRef } from 'vue';
import { comparisonSchema, type Comparison } from '../../src-shared/figures/comparison.ts';
import { chartOf, keptComparison, openingComparison } from '../../src-shared/figures/opening.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { host } from '../host/index.ts';

/** A drag changes the comparison on every frame. */
const SETTLE_MS = 250;

/** How an experiment is shown. It opens as it was left, and each change is kept with it. */
export function useExperimentComparison(
  id: number,
  experiment: Readonly<Ref<Experiment | undefined>>,
): WritableComputedRef<Comparison> {
  const changed = shallowRef<Comparison>();
  const keep = useDebounceFn(
    (comparison: Comparison) => host.call('experiments.keepChart', { id, chart: chartOf(comparison) }),
    SETTLE_MS,
  );
  return computed({
    get() {
      if (changed.value) return changed.value;
      if (!experiment.value) return comparisonSchema.parse({ experiments: [id] });
      return keptComparison(experiment.value) ?? openingComparison(experiment.value);
    },
    set(comparison) {
      changed.value = comparison;
      void keep(comparison);
    },
  });
}
