<script setup lang="ts">
import { FileInput, Play, RotateCcw } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { useRouter } from 'vue-router';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { sweepAt, type Study } from '../../src-shared/sweeps/study.ts';
import { withCurrentCode } from '../code/code-files.ts';
import NoticeBox from '../components/NoticeBox.vue';
import TextField from '../components/TextField.vue';
import ViewPage from '../components/ViewPage.vue';
import { useAction } from '../composables/use-action.ts';
import { useFields } from '../composables/use-fields.ts';
import { useDatasetList } from '../datasets/dataset-list.ts';
import { startSweep } from '../experiments/experiment-actions.ts';
import { host } from '../host/index.ts';
import { PAPER_ROTATION, problemOn } from '../problem/problems.ts';
import TuneButton from '../tuning/TuneButton.vue';
import { blankDraft, studyOf } from './draft.ts';
import { formPlan } from './form-plan.ts';
import ProblemsCard from './ProblemsCard.vue';
import SeriesTable from './SeriesTable.vue';
import { chooseSweepFile } from '../shell/open-path.ts';
import SweepFields from './SweepFields.vue';
import { useDraft } from './use-draft.ts';
import { useFullL } from './use-full-l.ts';
import { describeEstimate, LARGE_BYTES } from '../../src-shared/sweeps/estimate.ts';
import { useQuery } from '../composables/use-query.ts';
import { unusedWeightsNotice } from '../../src-shared/sweeps/plan.ts';
import { formatBytes } from '../../src-shared/text/numbers.ts';
import { inAppWords } from '../host/app-words.ts';

const router = useRouter();
const datasets = useDatasetList();
const draft = useDraft();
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

const estimate = useQuery('sweeps.estimate', () => (plan.value.sweep ? { sweep: plan.value.sweep } : null), {
  debounceMs: 300,
});

const size = computed(() => {
  const bytes = isStudy.value ? undefined : estimate.data.value?.bytes;
  return plan.value.size && (bytes ? `${plan.value.size}, ${formatBytes(bytes)}` : plan.value.size);
});
const sizeNote = computed(() => {
  const known = isStudy.value ? undefined : estimate.data.value;
  return known && (known.runsStored > 0 || known.bytes >= LARGE_BYTES) ? describeEstimate(known) : null;
});

async function startStudy(study: Study): Promise<void> {
  const { comparison: saved } = await host.call('studies.start', { study });
  await router.push({ path: '/compare', query: { saved: saved.id } });
}

const start = useAction(async () => {
  if (!study.value || !plan.value.sweep) return;
  const current = await withCurrentCode(plan.value.sweep);
  await (isStudy.value ? startStudy({ ...study.value, methods: current.methods }) : startSweep(current));
  // The settings are a good start for the next sweep, but the name is taken.
  fields.name = '';
});

/** Only the choice of the data stays. */
function reset(): void {
  const problem = draft.value.problems[shown.value];
  const record = datasets.data.value?.find(
    ({ path }) => problem.kind === 'linear' && path === problem.dataset,
  );
  draft.value = blankDraft(problem.kind === 'rotation' ? PAPER_ROTATION : record && problemOn(record));
}

/** A field that keeps the form from being sent may be folded away. */
function unfold({ target }: Event): void {
  (target as HTMLElement).closest('details')?.setAttribute('open', '');
}
const unusedWeights = computed(() => unusedWeightsNotice(draft.value));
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
        <ProblemsCard
          v-model="fields.problems"
          v-model:facts="facts"
          :shown="shown"
          @update:shown="picked = $event"
        />
        <section class="card stack">
          <h2>Sweep</h2>
          <SweepFields
            v-model="draft"
            :facts="facts"
            :steps="plan.series?.flatMap(({ step }) => step ?? []) ?? []"
          />
        </section>
      </div>
      <section class="card stack plan" aria-label="Plan">
        <div class="row">
          <h2>Plan</h2>
          <span class="push muted">{{ size }}</span>
        </div>
        <template v-if="plan.series && facts">
          <SeriesTable :problem="draft.problems[shown]" :facts="facts" :series="plan.series" />
          <p class="small muted">
            The proofs are cautious: the paper’s own experiments use steps that they do not cover.
          </p>
        </template>
        <p v-else-if="plan.missing" class="muted">{{ plan.missing }}</p>
        <NoticeBox v-if="plan.error ?? start.error" tone="danger">{{ plan.error ?? start.error }}</NoticeBox>
        <p v-if="sizeNote" class="small muted">
          {{ sizeNote }}
        </p>
        <NoticeBox v-if="unusedWeights" tone="warning">{{ inAppWords(unusedWeights) }}</NoticeBox>
        <TextField v-model="fields.name" label="Name" placeholder="Named after the problem and what varies" />
        <div class="row">
          <TuneButton v-if="!isStudy" :sweep="plan.sweep" />
          <button class="primary push" :disabled="!plan.sweep || start.busy">
            <Play aria-hidden="true" />{{ isStudy ? 'Run study' : 'Run sweep' }}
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
