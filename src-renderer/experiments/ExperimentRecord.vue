<script setup lang="ts">
import { computed } from 'vue';
import { countOf, grouped, formatNumber } from '../../src-shared/text/numbers.ts';
import type { Comparison } from '../../src-shared/figures/comparison.ts';
import { looksOf } from '../../src-shared/figures/looks.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { codeIn } from '../../src-shared/sweeps/held-code.ts';
import { fileNameOf, versionOf } from '../../src-shared/text/code.ts';
import FoldedSection from '../components/FoldedSection.vue';
import { formatDate } from '../components/format.ts';
import SeriesTable from '../sweep/SeriesTable.vue';
import CodeListing from './CodeListing.vue';
import { describeBudget } from './describe.ts';

const { experiment } = defineProps<{ experiment: Experiment; comparison: Comparison }>();

const KEPT = { all: 'Kept for every run', 'first-seed': 'Kept for the first seed', none: 'Not kept' };

function spell(settings: object): string {
  return Object.entries(settings)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
    .join(', ');
}

/** The rule behind a number that the lab worked out: " (1e-6*start)". */
const origin = (written?: string | false): string =>
  written ? ` (${written === 'auto' ? 'chosen automatically' : written})` : '';

const code = computed(() => codeIn([experiment.sweep.problem, ...experiment.sweep.methods]));

const entries = computed(() => {
  const { sweep, facts, id, createdAt, appVersion } = experiment;
  const linear = sweep.problem.kind === 'linear' ? sweep.problem : null;
  return Object.entries({
    Size: `n = ${grouped(facts.n)}, N = ${grouped(facts.features)}, L = ${formatNumber(facts.L, 6)}`,
    'Positive labels': facts.positiveLabels?.join(', '),
    'Proximal term': linear?.prox && spell(linear.prox),
    'Read options': linear && spell(linear.read),
    Budget: describeBudget(sweep) + (sweep.passes ? origin(sweep.automatic?.passes && 'auto') : ''),
    Tolerance: sweep.tolerance && formatNumber(sweep.tolerance) + origin(sweep.automatic?.tolerance),
    'Data file': linear?.dataset,
    'SHA-256': facts.datasetHash,
    'Test set': facts.testRows && `${countOf(facts.testRows, 'row')}, ${linear?.test ?? 'held out'}`,
    'Final weights': sweep.keepWeights && KEPT[sweep.keepWeights],
    Created: `${formatDate(createdAt)}, as experiment ${id}, by SVAG Lab ${appVersion}`,
  }).filter(([, value]) => value);
});
</script>

<template>
  <section class="card" aria-label="Settings">
    <FoldedSection title="Settings and theorem coverage">
      <SeriesTable
        :experiment="experiment"
        :series="experiment.series"
        :looks="looksOf(comparison, experiment)"
        shows-theory
      />
      <dl>
        <template v-for="[name, value] in entries" :key="name">
          <dt class="muted">{{ name }}</dt>
          <dd>{{ value }}</dd>
        </template>
      </dl>
      <template v-for="one in code" :key="one.source">
        <h3 :title="one.file">
          {{ fileNameOf(one) }}, as it was run
          <span class="muted">(version {{ versionOf(one).slice(0, 6) }})</span>
        </h3>
        <CodeListing :source="one.source" />
      </template>
    </FoldedSection>
  </section>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 4px 20px;
}

dd {
  overflow-wrap: anywhere;
}
</style>
