<script setup lang="ts">
import { BookOpen, FileInput, Play, RotateCcw, Sigma } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { takesStep } from '../../src-shared/methods/methods.ts';
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import type { Problem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { describeSetUp, isComparison } from '../../src-shared/sweeps/set-up.ts';
import { isUnsettled } from '../../src-shared/sweeps/sweep.ts';
import { problemLabels, studyName, sweepAt } from '../../src-shared/sweeps/study.ts';
import { codeObstacle, provideTrialSweep } from '../code/code-checks.ts';
import { withCurrentCode } from '../code/code-files.ts';
import NoticeBox from '../components/NoticeBox.vue';
import TextField from '../components/TextField.vue';
import ViewPage from '../components/ViewPage.vue';
import { useAction } from '../composables/use-action.ts';
import { useFields } from '../composables/use-fields.ts';
import { isReadingOf, useDatasetList } from '../datasets/dataset-list.ts';
import { startStudy, startSweep } from '../experiments/experiment-actions.ts';
import { comparedOn, PAPER_ROTATION, problemOn } from '../problem/problems.ts';
import { comparisonDraft, paperDraft, studyOf } from './draft.ts';
import { describePlan, formPlan } from './form-plan.ts';
import ProblemsCard from './ProblemsCard.vue';
import SeriesTable from './SeriesTable.vue';
import { chooseSweepFile } from '../shell/open-path.ts';
import SweepFields from './SweepFields.vue';
import { useDraft } from './use-draft.ts';
import { useFullL } from './use-full-l.ts';
import { describeEstimate, LARGE_BYTES } from '../../src-shared/sweeps/estimate.ts';
import { useQuery } from '../composables/use-query.ts';
import { sweepNotices } from '../../src-shared/sweeps/plan.ts';
import { formatBytes } from '../../src-shared/text/numbers.ts';
import { inAppWords } from '../host/app-words.ts';

const datasets = useDatasetList();
const { draft, fills, fill } = useDraft();
const fields = useFields(draft);
const facts = shallowRef<ProblemFacts | null>(null);

const picked = ref(0);
const shown = computed(() => Math.min(picked.value, draft.value.problems.length - 1));
const isStudy = computed(() => draft.value.problems.length > 1);
const study = computed(() => studyOf(draft.value));
const sweep = computed(() => study.value && sweepAt(study.value, shown.value));
const planFacts = useFullL(
  () => facts.value,
  () => sweep.value,
);
const plan = computed(() => formPlan(sweep.value, planFacts.value, isStudy.value));
provideTrialSweep(() => facts.value && sweep.value);

// The size of a sweep with an automatic budget is not known before it is tuned.
const estimate = useQuery(
  'sweeps.estimate',
  () => (plan.value.sweep && !isUnsettled(plan.value.sweep) ? { sweep: plan.value.sweep } : null),
  { debounceMs: 300 },
);

function recordOf(problem: Problem): DatasetRecord | undefined {
  return datasets.data.value?.find(
    (record) => problem.kind === 'linear' && isReadingOf(record, problem.dataset, problem.read),
  );
}

const setUp = computed(() => {
  const { problems } = draft.value;
  const [problem] = problems;
  if (isStudy.value) return `Study of ${problems.length} problems: ${studyName({ problems })}`;
  if (problem.kind === 'linear' && !problem.dataset) return 'Open a file, or choose a dataset below.';
  const record = recordOf(problem);
  return problem.kind === 'linear' && record
    ? describeSetUp(problem, record.summary, facts.value ?? undefined)
    : problemLabels(problems)[0];
});
const action = computed(() => {
  if (isStudy.value) return 'Run study';
  return sweep.value && isComparison(sweep.value) ? 'Run comparison' : 'Run sweep';
});

const size = computed(() => {
  const bytes = isStudy.value ? undefined : estimate.data.value?.bytes;
  return plan.value.size && (bytes ? `${plan.value.size}, ${formatBytes(bytes)}` : plan.value.size);
});
const sizeNote = computed(() => {
  const known = isStudy.value ? undefined : estimate.data.value;
  return known && (known.runsStored > 0 || known.bytes >= LARGE_BYTES) ? describeEstimate(known) : null;
});

const start = useAction(async () => {
  if (!study.value || !plan.value.sweep) return;
  const current = await withCurrentCode(plan.value.sweep);
  await (isStudy.value ? startStudy({ ...study.value, methods: current.methods }) : startSweep(current));
  // The settings are a good start for the next sweep, but the name is taken.
  fields.name = '';
});

/** Resets every setting but the choice of datasets. */
function reset(to: 'comparison' | 'paper'): void {
  const afresh = draft.value.problems.map((problem) => {
    if (problem.kind === 'rotation') return PAPER_ROTATION;
    const record = recordOf(problem);
    if (record) return to === 'paper' ? problemOn(record) : comparedOn(record);
    return problem.kind === 'linear' ? { ...problem, l2: to === 'paper' ? 0 : '1/n' } : problem;
  });
  const problems = [...new Map(afresh.map((problem) => [JSON.stringify(problem), problem])).values()];
  fill(to === 'paper' ? paperDraft(problems) : comparisonDraft(problems));
}

/** Opens the section of an invalid field, as the browser cannot point at a hidden one. */
function unfold({ target }: Event): void {
  (target as HTMLElement).closest('details')?.setAttribute('open', '');
}

const showsTheory = ref(false);
const notices = computed(() => sweepNotices(draft.value).map((notice) => inAppWords(notice)));
</script>

<template>
  <ViewPage :title="isStudy ? 'New study' : 'New sweep'">
    <template #actions>
      <button
        class="quiet"
        title="γ = 1/n, tuned step sizes and an automatic budget"
        @click="reset('comparison')"
      >
        <RotateCcw aria-hidden="true" />Recommended defaults
      </button>
      <button
        class="quiet"
        title="The settings of the SVAG paper: γ = 0, λ = 0.5/L and 50 epochs"
        @click="reset('paper')"
      >
        <BookOpen aria-hidden="true" />Paper’s defaults
      </button>
      <button @click="chooseSweepFile"><FileInput aria-hidden="true" />Open a sweep file…</button>
    </template>
    <form class="stack" @submit.prevent="start.run" @invalid.capture="unfold">
      <section class="card set-up" aria-label="Set-up">
        <p class="line">{{ setUp }}</p>
        <p class="muted">{{ sweep ? describePlan(sweep) : 'Correct the marked fields.' }}</p>
        <button class="primary" :disabled="!plan.sweep || start.busy || codeObstacle !== null">
          <Play aria-hidden="true" />{{ action }}
        </button>
        <NoticeBox v-if="plan.error ?? codeObstacle ?? start.error" tone="danger">{{
          plan.error ?? codeObstacle ?? start.error
        }}</NoticeBox>
      </section>
      <div class="columns">
        <div class="stack">
          <ProblemsCard
            v-model="fields.problems"
            v-model:facts="facts"
            :shown="shown"
            @update:shown="picked = $event"
          />
          <section class="card stack">
            <h2>What to run</h2>
            <SweepFields
              :key="fills"
              v-model="draft"
              :facts="facts"
              :steps="plan.series?.flatMap(({ step, method }) => (takesStep(method) && step) || []) ?? []"
            />
          </section>
        </div>
        <section class="card stack plan" aria-label="Plan">
          <div class="row">
            <h2>Plan</h2>
            <span class="push muted">{{ size }}</span>
          </div>
          <template v-if="plan.series && plan.sweep && planFacts">
            <SeriesTable
              :experiment="{ sweep: plan.sweep, facts: planFacts }"
              :series="plan.series"
              :shows-theory="showsTheory"
            />
            <template v-if="plan.series.some(({ step, method }) => step !== undefined && takesStep(method))">
              <button
                type="button"
                class="quiet theory"
                :aria-expanded="showsTheory"
                @click="showsTheory = !showsTheory"
              >
                <Sigma aria-hidden="true" />{{ showsTheory ? 'Hide' : 'Show' }} convergence guarantees
              </button>
              <p v-if="showsTheory" class="small muted">
                The proven bounds are conservative. Larger steps often converge too, and the SVAG paper’s own
                experiments use them.
              </p>
            </template>
            <p v-else class="small muted">
              Every method is tuned for the same tolerance. The final runs then use new seeds.
            </p>
          </template>
          <p v-else-if="plan.missing" class="muted">{{ plan.missing }}</p>
          <p v-if="sizeNote" class="small muted">{{ sizeNote }}</p>
          <NoticeBox v-for="(notice, at) in notices" :key="at" tone="warning">{{ notice }}</NoticeBox>
          <TextField
            v-model="fields.name"
            label="Name"
            placeholder="Optional. By default, the methods and the problem"
          />
        </section>
      </div>
    </form>
  </ViewPage>
</template>

<style scoped>
/* It stays in view, so that the button and the effect of a change are seen from any field. */
.set-up {
  position: sticky;
  top: 0;
  z-index: 1;
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 2px 16px;
  align-items: center;
  padding-block: 10px;
  border-color: var(--accent);
}

.set-up > .notice {
  grid-column: 1 / -1;
  margin-top: 6px;
}

.line {
  grid-column: 1 / -1;
  font-weight: 550;
  overflow-wrap: anywhere;
}

.columns {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(420px, 1fr));
  gap: var(--gap);
  align-items: start;
}

/* A field that the keyboard reaches must not lie under the set-up. */
.columns :deep(:is(input, select, button, summary)) {
  scroll-margin-top: 120px;
}

.plan {
  position: sticky;
  top: 96px;
}

.theory {
  align-self: start;
  margin: -6px -7px;
  color: var(--accent);
}

.plan :deep(.table-scroller) {
  max-height: max(200px, 100vh - 380px);
}
</style>
