<script setup lang="ts">
import { Download, Sigma } from '@lucide/vue';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { parseTheta } from '../../src-shared/sweeps/expressions.ts';
import type { Finish } from '../../src-shared/figures/edits.ts';
import { boundsPicture } from '../../src-shared/theory/bounds-picture.ts';
import type { Axis, LegendEntry } from '../../src-shared/figures/figure.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { resolveTheta } from '../../src-shared/sweeps/plan.ts';
import type { Problem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { PAPER_THETAS } from '../../src-shared/sweeps/sweep.ts';
import ChartLegend from '../charts/ChartLegend.vue';
import LineChart from '../charts/LineChart.vue';
import type { Viewport } from '../charts/use-chart.ts';
import EmptyState from '../components/EmptyState.vue';
import NumberField from '../components/NumberField.vue';
import { optionsOf } from '../components/format.ts';
import SelectField from '../components/SelectField.vue';
import TextField from '../components/TextField.vue';
import ViewPage from '../components/ViewPage.vue';
import BoundsExport from '../export/BoundsExport.vue';
import ProblemForm from '../problem/ProblemForm.vue';
import { blankProblem } from '../problem/problems.ts';
import BoundsTable from './BoundsTable.vue';
import OptimumFinder from './OptimumFinder.vue';

const SOURCES = optionsOf({ numbers: 'Given n and L', problem: 'A dataset' });
const SCALES = optionsOf({ log: 'Logarithmic', linear: 'Linear' });

const source = ref<'numbers' | 'problem'>('numbers');
const given = reactive({ n: 1000, L: 1 });
const problem = ref<Problem>(blankProblem());
const facts = ref<ProblemFacts | null>(null);
const setting = computed(() => (source.value === 'numbers' ? given : facts.value));

const scale = ref<Axis['scale']>('linear');
const hidden = ref<string[]>([]);
const spotlight = ref<string | null>(null);
const chart = computed(
  () => setting.value && { n: setting.value.n, L: setting.value.L, scale: scale.value, hidden: hidden.value },
);
const finish = shallowRef<Finish>({});
const picture = computed(() => chart.value && boundsPicture({ ...chart.value, edits: finish.value.edits }));
const viewport = computed<Viewport>({
  get: () => ({ x: finish.value.xRange, y: finish.value.yRange }),
  set: ({ x, y }) => (finish.value = { ...finish.value, xRange: x, yRange: y }),
});
watch(
  () => [setting.value?.n, setting.value?.L, scale.value],
  () => (viewport.value = {}),
);
const isExporting = ref(false);

function toggle({ key }: LegendEntry, isolate: boolean): void {
  const isHidden = (entry: LegendEntry): boolean =>
    isolate ? entry.key !== key : entry.hidden !== (entry.key === key);
  hidden.value = picture.value?.legend[0].filter(isHidden).map((entry) => entry.key) ?? [];
}

const ownTheta = ref('');
const isTheta = computed(() => parseTheta(ownTheta.value) !== null);
const thetasFor = (n: number): number[] => [
  ...new Set(
    [...PAPER_THETAS, ...(isTheta.value ? [ownTheta.value] : [])].map((theta) => resolveTheta(theta, n)),
  ),
];
</script>

<template>
  <ViewPage title="Theory" subtitle="The largest step sizes for which SVAG is proven to converge">
    <template v-if="chart" #actions>
      <button @click="isExporting = true"><Download aria-hidden="true" />Export…</button>
      <BoundsExport v-if="isExporting" v-model="finish" :chart="chart" @close="isExporting = false" />
    </template>
    <div class="layout">
      <div class="stack">
        <div class="card stack">
          <SelectField v-model="source" label="Bounds for" :options="SOURCES" />
          <div v-if="source === 'numbers'" class="pair">
            <NumberField v-model="given.n" label="Terms n" integer :min="1" :max="1e12" />
            <NumberField v-model="given.L" label="Smoothness L" positive :min="1e-100" :max="1e100" />
          </div>
          <ProblemForm v-else v-model="problem" v-model:facts="facts" />
          <div class="pair">
            <SelectField v-model="scale" label="θ axis" :options="SCALES" />
            <TextField
              v-model="ownTheta"
              label="Another θ"
              placeholder="0.5n"
              :error="ownTheta.trim() && !isTheta ? 'Enter a number, or a multiple of n such as 0.5n.' : null"
            />
          </div>
        </div>
        <section v-if="source === 'problem' && facts && problem.kind === 'linear'" class="card stack">
          <h2>Optimum</h2>
          <OptimumFinder :key="facts.key" :problem-key="facts.key" :subject="{ problem }" />
        </section>
        <section class="card stack theorems">
          <h2>SVAG converges for λ &lt; 1/(Lc)</h2>
          <p><span class="muted">Cocoercive operators, any θ:</span><br />c = 2 + |n − θ|</p>
          <p>
            <span class="muted">Gradients, 0 ≤ θ ≤ n, q = (θ − 1)/n:</span><br />
            c = 2 + (n − θ) q (q − 1 + √2 sign q)
          </p>
          <p class="small muted">
            These bounds are from Morin and Giselsson’s paper. The sharpened bounds are not in the paper: SVAG
            Lab derives them from the same proofs. A larger step size may still converge, but this is not
            proven.
          </p>
        </section>
      </div>

      <div v-if="setting && picture" class="stack results">
        <div class="card stack chart-card">
          <LineChart
            v-model:viewport="viewport"
            :label="`Step bounds against θ, for n = ${formatNumber(setting.n)}`"
            :panel="picture.panels[0]"
            :spotlight="spotlight"
            zoom="xy"
          />
          <ChartLegend v-model:spotlight="spotlight" :legend="picture.legend" @toggle="toggle" />
        </div>
        <div class="card table-card" tabindex="0">
          <BoundsTable :n="setting.n" :smoothness="setting.L" :thetas="thetasFor(setting.n)" />
        </div>
      </div>
      <EmptyState
        v-else
        class="card"
        :icon="Sigma"
        title="Choose a dataset"
        text="n is its number of rows. L is computed from the data and the loss."
      />
    </div>
  </ViewPage>
</template>

<style scoped>
.layout {
  display: grid;
  flex: 1;
  grid-template-columns: 310px minmax(0, 1fr);
  gap: var(--gap);
}

.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--gap);
}

.theorems {
  gap: 8px;
}

/* As tall as the window, however long the form beside it grows. */
.results {
  position: sticky;
  top: var(--gap);
  height: max(640px, 100vh - 94px);
}

.chart-card {
  flex: 1;
  gap: 4px;
}

.table-card {
  padding: 4px 8px;
  overflow-x: auto;
}

@media (width < 1100px) {
  .layout {
    grid-template-columns: 250px minmax(0, 1fr);
  }
}
</style>
