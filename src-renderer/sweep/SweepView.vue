<script setup lang="ts">
import { FileInput, Play, RotateCcw } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { messageOf } from '../../src-shared/text/errors.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { planSeries, seedsOf } from '../../src-shared/sweeps/plan.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import NoticeBox from '../components/NoticeBox.vue';
import TextField from '../components/TextField.vue';
import ViewPage from '../components/ViewPage.vue';
import { useAction } from '../composables/use-action.ts';
import { useFields } from '../composables/use-fields.ts';
import { startSweep } from '../experiments/experiment-actions.ts';
import ProblemForm from '../problem/ProblemForm.vue';
import TuneButton from '../tuning/TuneButton.vue';
import { blankDraft, sweepOf } from './draft.ts';
import SeriesTable from './SeriesTable.vue';
import { chooseSweepFile } from './sweep-files.ts';
import SweepFields from './SweepFields.vue';
import { useDraft } from './use-draft.ts';

const draft = useDraft();
const fields = useFields(draft);
const facts = shallowRef<ProblemFacts | null>(null);

const plan = computed(() => {
  const sweep = sweepOf(draft.value);
  if (!facts.value)
    return { missing: 'Complete the problem to see each θ and λ, and which theorem covers them.' };
  if (!sweep) return { missing: 'Mend the marked fields to see the plan.' };
  try {
    const series = planSeries(sweep, facts.value);
    const runs = series.length * seedsOf(sweep).length;
    const size = `${countOf(runs, 'run')}, ${formatNumber(runs * sweep.epochs * facts.value.n, 2)} iterations`;
    return { sweep, series, size, facts: facts.value };
  } catch (error) {
    return { error: messageOf(error) };
  }
});

const start = useAction(async () => {
  if (!plan.value.sweep) return;
  await startSweep(plan.value.sweep);
  // The settings are a good start for the next sweep, but the name is taken.
  fields.name = '';
});

function reset(): void {
  draft.value = { ...blankDraft(), problem: draft.value.problem };
}

/** A field that keeps the form from being sent may be folded away. */
function unfold({ target }: Event): void {
  (target as HTMLElement).closest('details')?.setAttribute('open', '');
}
</script>

<template>
  <ViewPage
    title="New sweep"
    subtitle="Every θ and step sees the same seeds, so their differences are paired."
  >
    <template #actions>
      <button class="quiet" @click="reset"><RotateCcw aria-hidden="true" />Paper’s defaults</button>
      <button @click="chooseSweepFile"><FileInput aria-hidden="true" />Open a sweep file…</button>
    </template>
    <form @submit.prevent="start.run" @invalid.capture="unfold">
      <div class="stack">
        <section class="card stack">
          <h2>Problem</h2>
          <ProblemForm v-model="fields.problem" v-model:facts="facts" />
        </section>
        <section class="card stack">
          <h2>Sweep</h2>
          <SweepFields v-model="draft" :facts="facts" :steps="plan.series?.map(({ step }) => step) ?? []" />
        </section>
      </div>
      <section class="card stack plan" aria-label="Plan">
        <div class="row">
          <h2>Plan</h2>
          <span class="push muted">{{ plan.size }}</span>
        </div>
        <template v-if="plan.series">
          <SeriesTable :problem="draft.problem" :facts="plan.facts" :series="plan.series" />
          <p class="small muted">
            A step that no theorem covers still runs. The paper’s own experiments exceed the bounds.
          </p>
        </template>
        <p v-else-if="plan.missing" class="muted">{{ plan.missing }}</p>
        <NoticeBox v-if="plan.error ?? start.error" tone="danger">{{ plan.error ?? start.error }}</NoticeBox>
        <TextField v-model="fields.name" label="Name" placeholder="Named after the problem" />
        <div class="row">
          <TuneButton :sweep="plan.sweep" />
          <button class="primary push" :disabled="!plan.sweep || start.busy">
            <Play aria-hidden="true" />Run sweep
          </button>
        </div>
      </section>
    </form>
  </ViewPage>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(420px, 1fr));
  gap: var(--gap);
  align-items: start;
}

.plan {
  position: sticky;
  top: var(--gap);
}

.plan :deep(.table-scroller) {
  max-height: max(200px, 100vh - 360px);
}
</style>
