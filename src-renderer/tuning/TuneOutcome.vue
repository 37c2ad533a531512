<script setup lang="ts">
import type { TuneCandidate, TuneResult } from '../../src-shared/api/tuning.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { seriesColor } from '../../src-shared/figures/palette.ts';
import CurveSwatch from '../charts/CurveSwatch.vue';
import EstimateCell from '../compare/EstimateCell.vue';

const TONES: Record<TuneCandidate['outcome'], string> = {
  winner: 'success',
  finalist: 'accent',
  dropped: '',
  diverged: 'danger',
};

defineProps<{ result: TuneResult; n: number }>();
</script>

<template>
  <div class="outcome">
    <section v-if="result.confirmation.length" class="card stack">
      <h2>On {{ countOf(result.freshSeeds.length, 'fresh seed') }}</h2>
      <div class="table-scroller" role="region" aria-label="Confirmation" tabindex="0">
        <table>
          <thead>
            <tr>
              <th scope="col">Candidate</th>
              <th scope="col">Epochs to {{ formatNumber(result.tolerance) }}</th>
              <th scope="col">× the winner</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="check in result.confirmation" :key="check.label">
              <th scope="row"><CurveSwatch :color="seriesColor(check, n)" />{{ check.label }}</th>
              <EstimateCell :estimate="check.epochs" />
              <EstimateCell :estimate="check.slowdown" />
            </tr>
          </tbody>
        </table>
      </div>
      <p class="small muted">These seeds had no part in choosing the winner. The intervals are 95% ones.</p>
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
              <th scope="col" class="numeric">Epochs</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="one in result.candidates" :key="one.label">
              <th scope="row"><CurveSwatch :color="seriesColor(one, n)" />{{ one.label }}</th>
              <td>
                <span class="badge" :class="TONES[one.outcome]">{{ one.outcome }}</span>
              </td>
              <td class="numeric">{{ one.seeds }}</td>
              <td class="numeric">{{ one.epochs === null ? '–' : formatNumber(one.epochs) }}</td>
            </tr>
          </tbody>
        </table>
      </div>
      <p class="small muted">
        {{ formatNumber(result.iterations, 2) }} iterations in all, with the confirmation.
      </p>
    </section>
  </div>
</template>

<style scoped>
.outcome {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(420px, 1fr));
  gap: var(--gap);
  align-items: start;
}
</style>
