<script setup lang="ts">
import { computed } from 'vue';
import {
  outcomeLabel,
  type TuneCandidate,
  type TuneCheck,
  type TuneResult,
} from '../../src-shared/api/tuning.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import type { Comparison } from '../../src-shared/figures/comparison.ts';
import { UNIT_LABELS } from '../../src-shared/figures/labels.ts';
import { lookOf, looksOf, type Look } from '../../src-shared/figures/looks.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import CurveSwatch from '../charts/CurveSwatch.vue';
import { capitalise } from '../components/format.ts';
import EstimateCell from '../compare/EstimateCell.vue';

const TONES: Record<string, string> = {
  winner: 'success',
  finalist: 'accent',
  diverged: 'danger',
};

const { result, experiment, comparison } = defineProps<{
  result: TuneResult;
  experiment: Experiment;
  comparison: Comparison;
}>();

const looks = computed(() => looksOf(comparison, experiment));
/** Methods that differ in the work of an epoch race by passes, which a result of version 0.2.0 does not have. */
const isInPasses = computed(
  () => result.unit !== 'epochs' && result.candidates.some(({ passes }) => passes !== undefined),
);
const unit = computed(() => (isInPasses.value ? 'Passes' : capitalise(UNIT_LABELS[result.unit])));

/** Each with the look and the name that it has on the chart. */
function asDrawn<One extends TuneCandidate | TuneCheck>(all: One[]): (One & { look: Look })[] {
  return all.flatMap((one) => {
    const drawn = looks.value.get(seriesKey(one));
    return drawn
      ? [
          {
            ...one,
            ...(isInPasses.value && { cost: one.passes ?? null }),
            label: drawn.label,
            look: lookOf(drawn),
          },
        ]
      : [];
  });
}
</script>

<template>
  <div class="outcome">
    <section v-if="result.confirmation.length" class="card stack">
      <h2>Confirmation on {{ countOf(result.freshSeeds.length, 'fresh seed') }}</h2>
      <div class="table-scroller" role="region" aria-label="Confirmation" tabindex="0">
        <table>
          <thead>
            <tr>
              <th scope="col">Candidate</th>
              <th scope="col">{{ unit }} to {{ formatNumber(result.tolerance) }}</th>
              <th scope="col">Ratio to winner</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="check in asDrawn(result.confirmation)" :key="check.label">
              <th scope="row"><CurveSwatch v-bind="check.look" />{{ check.label }}</th>
              <EstimateCell :estimate="check.cost" />
              <EstimateCell :estimate="check.slowdown" />
            </tr>
          </tbody>
        </table>
      </div>
      <p class="small muted">
        Medians, with 95% confidence intervals. These seeds were not used to pick the winner.
      </p>
    </section>
    <section class="card stack">
      <h2>The race</h2>
      <div class="table-scroller" role="region" aria-label="The race" tabindex="0">
        <table>
          <thead>
            <tr>
              <th scope="col">Candidate</th>
              <th scope="col">Outcome</th>
              <th scope="col" class="numeric">Seeds</th>
              <th scope="col" class="numeric">{{ unit }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="one in asDrawn(result.candidates)" :key="one.label">
              <th scope="row"><CurveSwatch v-bind="one.look" />{{ one.label }}</th>
              <td>
                <span class="badge" :class="TONES[outcomeLabel(one, result)]">{{
                  outcomeLabel(one, result)
                }}</span>
              </td>
              <td class="numeric">{{ one.seeds }}</td>
              <td class="numeric">{{ one.cost === null ? '–' : formatNumber(one.cost) }}</td>
            </tr>
          </tbody>
        </table>
      </div>
      <p class="small muted">
        The race and the confirmation took {{ formatNumber(result.iterations, 2) }} iterations in total.
      </p>
    </section>
  </div>
</template>

<style scoped>
.outcome {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr));
  gap: var(--gap);
  align-items: start;
}
</style>
