<script setup lang="ts">
import { computed } from 'vue';
import { grouped, formatNumber } from '../../src-shared/text/numbers.ts';
import { coverageOf } from '../../src-shared/theory/coverage.ts';
import { seriesLabel } from '../../src-shared/figures/labels.ts';
import { seriesColor } from '../../src-shared/figures/palette.ts';
import type { Problem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import type { SeriesSpec } from '../../src-shared/sweeps/run.ts';
import CurveSwatch from '../charts/CurveSwatch.vue';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';

const MOST_ROWS = 200;

const { problem, facts, series } = defineProps<{
  problem: Problem;
  facts: ProblemFacts;
  series: SeriesSpec[];
}>();
const optimum = useQuery('optima.get', () => ({ key: facts.key }));

useLabEvents(({ type }) => {
  if (type === 'refresh' || type === 'experiment') optimum.reload();
});

const rows = computed(() =>
  series
    .slice(0, MOST_ROWS)
    .map((one) => ({ ...one, coverage: coverageOf(problem, facts, one, optimum.data.value) })),
);
</script>

<template>
  <div class="table-scroller" role="region" aria-label="Series and the theorems that cover them" tabindex="0">
    <table>
      <thead>
        <tr>
          <th scope="col">Series</th>
          <th scope="col" class="numeric">θ</th>
          <th scope="col" class="numeric">λ</th>
          <th scope="col">Theorem</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in rows" :key="index">
          <th scope="row">
            <CurveSwatch :color="seriesColor(row, facts.n)" />{{ seriesLabel(row, facts.n) }}
          </th>
          <td class="numeric">{{ row.theta === null ? '–' : formatNumber(row.theta, 5) }}</td>
          <td class="numeric">{{ formatNumber(row.step, 4) }}</td>
          <td
            class="small"
            :class="row.coverage.status === 'covered' ? 'covered' : 'muted'"
            :title="row.coverage.detail"
          >
            {{ row.coverage.label }}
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

.covered {
  color: var(--success);
  font-weight: 550;
}
</style>
