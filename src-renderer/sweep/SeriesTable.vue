<script setup lang="ts">
import { computed } from 'vue';
import { grouped, formatNumber } from '../../src-shared/text/numbers.ts';
import { takesStep } from '../../src-shared/methods/methods.ts';
import { coverageOf } from '../../src-shared/theory/coverage.ts';
import { stepValue } from '../../src-shared/figures/identity.ts';
import { labelIn } from '../../src-shared/figures/labels.ts';
import { baseColorOf } from '../../src-shared/figures/looks.ts';
import { originOf, type Planned } from '../../src-shared/figures/origins.ts';
import type { Color } from '../../src-shared/figures/palette.ts';
import { theme } from '../composables/theme.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';

const MOST_ROWS = 200;

/** `experiment` may be a sweep that has not run. `looks` has those of a stored experiment's series, by their keys. */
const { experiment, series, looks, showsTheory } = defineProps<{
  experiment: Planned['experiment'];
  series: Planned['series'][];
  looks?: Map<string, { color: Color }>;
  showsTheory?: boolean;
}>();
const optimum = useQuery('optima.get', () => ({ key: experiment.facts.key }));

useLabEvents(({ type }) => {
  if (type === 'refresh' || type === 'experiment') optimum.reload();
});

/** No theorem can be checked before a step is known. */
const hasCoverage = computed(() => showsTheory && series.some(({ step }) => step !== undefined));

const rows = computed(() =>
  series.slice(0, MOST_ROWS).map((one) => {
    const { sweep, facts } = experiment;
    const subject = { series: one, experiment };
    const spec = one.step === undefined ? null : { ...one, step: one.step };
    const tuned = Object.entries(originOf(subject).tuned);
    return {
      theta: one.theta,
      step: spec?.step ?? null,
      hasStep: takesStep(one.method),
      label: labelIn(subject),
      tuned: tuned.map(([key, value]) => (spec ? `${key} = ${value}` : `${key} tuned`)).join(', '),
      color: (spec && looks?.get(seriesKey(spec))?.color) ?? baseColorOf(subject),
      coverage: spec && coverageOf(sweep.problem, facts, spec, optimum.data.value),
    };
  }),
);
</script>

<template>
  <div class="table-scroller" role="region" aria-label="Series" tabindex="0">
    <table>
      <thead>
        <tr>
          <th scope="col">Series</th>
          <th scope="col" class="numeric">θ</th>
          <th scope="col" class="numeric">Step</th>
          <th v-if="hasCoverage" scope="col">Convergence guarantee</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in rows" :key="index">
          <th scope="row">
            <span class="dot" :style="{ background: row.color[theme] }" />{{ row.label }}
            <span class="small muted">{{ row.tuned }}</span>
          </th>
          <td class="numeric">{{ row.theta === null ? '–' : formatNumber(row.theta, 5) }}</td>
          <td v-if="!row.hasStep" class="numeric">–</td>
          <td
            v-else
            class="numeric"
            :title="row.step === null ? undefined : `λ = ${formatNumber(row.step, 6)}`"
          >
            {{ row.step === null ? 'tuned' : stepValue(row.step, experiment.facts.L).text }}
          </td>
          <td
            v-if="hasCoverage"
            class="small"
            :class="row.coverage?.status === 'covered' ? 'covered' : 'muted'"
            :title="row.coverage?.detail"
          >
            {{ row.coverage?.label ?? 'Known after tuning' }}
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
