<script setup lang="ts">
import { computed } from 'vue';
import { grouped, formatNumber } from '../../src-shared/text/numbers.ts';
import { coverageOf } from '../../src-shared/theory/coverage.ts';
import { stepValue } from '../../src-shared/figures/identity.ts';
import { seriesLabel } from '../../src-shared/figures/labels.ts';
import { seriesColor, type Color } from '../../src-shared/figures/palette.ts';
import type { Problem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { theme } from '../composables/theme.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import type { PlannedSeries } from './form-plan.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';

const MOST_ROWS = 200;

/** `looks` has those of a stored experiment's series, by their keys. */
const { problem, facts, series, looks } = defineProps<{
  problem: Problem;
  facts: ProblemFacts;
  series: PlannedSeries[];
  looks?: Map<string, { color: Color }>;
}>();
const optimum = useQuery('optima.get', () => ({ key: facts.key }));

useLabEvents(({ type }) => {
  if (type === 'refresh' || type === 'experiment') optimum.reload();
});

const rows = computed(() =>
  series.slice(0, MOST_ROWS).map(({ step, ...candidate }) => ({
    ...candidate,
    step,
    color: looks?.get(seriesKey({ ...candidate, step: step ?? 0 }))?.color ?? seriesColor(candidate, facts.n),
    coverage: step === null ? null : coverageOf(problem, facts, { ...candidate, step }, optimum.data.value),
  })),
);
</script>

<template>
  <div class="table-scroller" role="region" aria-label="Series and the theorems that cover them" tabindex="0">
    <table>
      <thead>
        <tr>
          <th scope="col">Series</th>
          <th scope="col" class="numeric">θ</th>
          <th scope="col" class="numeric">Step</th>
          <th scope="col">Convergence</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in rows" :key="index">
          <th scope="row">
            <span class="dot" :style="{ background: row.color[theme] }" />{{ seriesLabel(row, facts.n) }}
          </th>
          <td class="numeric">{{ row.theta === null ? '–' : formatNumber(row.theta, 5) }}</td>
          <td class="numeric" :title="row.step === null ? undefined : `λ = ${formatNumber(row.step, 6)}`">
            {{ row.step === null ? 'tuned' : stepValue(row.step, facts.L).text }}
          </td>
          <td
            class="small"
            :class="row.coverage?.status === 'covered' ? 'covered' : 'muted'"
            :title="row.coverage?.detail"
          >
            {{ row.coverage?.label ?? 'A pilot finds the step' }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p v-if="series.length > MOST_ROWS" class="small muted">
    and {{ grouped(series.length - MOST_ROWS) }} more series
  </p>
</template>

<style scoped>
tbody th {
  min-width: 140px;
}

.dot {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 8px;
  border-radius: 50%;
}

.covered {
  color: var(--success);
  font-weight: 550;
}
</style>
