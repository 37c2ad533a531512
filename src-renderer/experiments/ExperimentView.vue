<script setup lang="ts">
import { Grid3x3, Layers } from '@lucide/vue';
import { computed } from 'vue';
import { isSolvable } from '../../src-shared/problems/problem.ts';
import { isActive } from '../../src-shared/sweeps/experiment.ts';
import { isMixed } from '../../src-shared/sweeps/numerics.ts';
import { fileNameOf } from '../../src-shared/text/code.ts';
import EditedCode from '../code/EditedCode.vue';
import { openComparison } from '../compare/current-comparison.ts';
import ComparisonWorkbench from '../compare/ComparisonWorkbench.vue';
import { useExperimentComparison } from '../compare/use-experiment-comparison.ts';
import NoticeBox from '../components/NoticeBox.vue';
import QueryState from '../components/QueryState.vue';
import ViewPage from '../components/ViewPage.vue';
import { notify, notifyError } from '../composables/toasts.ts';
import { useExperimentChanges } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import { labelColumnOf, useDatasetList } from '../datasets/dataset-list.ts';
import ExportButtons from '../export/ExportButtons.vue';
import StabilityMap from '../maps/StabilityMap.vue';
import ModelCard from '../model/ModelCard.vue';
import OptimumFinder from '../theory/OptimumFinder.vue';
import TuneOutcome from '../tuning/TuneOutcome.vue';
import TuneVerdict from '../tuning/TuneVerdict.vue';
import { describeExperiment } from './describe.ts';
import { idsOf } from './entries.ts';
import { allowCode } from './experiment-actions.ts';
import { isResumable, useExperimentList } from './experiment-list.ts';
import ExperimentMenu from './ExperimentMenu.vue';
import ExperimentProgress from './ExperimentProgress.vue';
import ExperimentRecord from './ExperimentRecord.vue';
import MixedNotice from './MixedNotice.vue';
import QuestionDialog from './QuestionDialog.vue';
import ResumeNotice from './ResumeNotice.vue';
import StatusBadge from './StatusBadge.vue';

const { id } = defineProps<{ id: number }>();

const query = useQuery('experiments.get', () => ({ id }));
const { data: experiment } = query;
useExperimentChanges(() => [id], query.reload, { progressMs: Infinity });

const { data: tuned } = useQuery('tuning.result', () =>
  experiment.value?.kind === 'tune' && experiment.value.status === 'done' ? { id } : null,
);

const { data: code, reload: reloadCode } = useQuery('experiments.code', () => ({ id }));
useExperimentChanges(() => [id], reloadCode, { progressMs: Infinity });
const foreign = computed(() => code.value?.filter(({ isTrusted }) => !isTrusted) ?? []);

const { data: datasets } = useDatasetList();
const { entries } = useExperimentList();
const study = computed(() => entries.value.find((one) => one.study && idsOf(one).includes(id)));

const comparison = useExperimentComparison(id, experiment);

function showSuboptimality(): void {
  comparison.value = { ...comparison.value, y: 'suboptimality', yScale: undefined, yRange: undefined };
  notify('The optimum was found. The chart now shows F(x) − F*.');
}
</script>

<template>
  <ViewPage :title="experiment?.name ?? 'Experiment'">
    <template v-if="experiment" #subtitle>
      <p class="about">
        <StatusBadge :status="experiment.status" />
        {{ describeExperiment(experiment, labelColumnOf(experiment, datasets ?? [])) }}
        <RouterLink v-if="study" :to="study.to" :title="study.name">Part of a study</RouterLink>
        <span v-for="tag in experiment.tags" :key="tag" class="badge">{{ tag }}</span>
      </p>
    </template>
    <template v-if="experiment" #actions>
      <ExperimentProgress v-if="isActive(experiment.status)" :id="id" />
      <RouterLink v-else-if="experiment.kind === 'map'" class="button" :to="`/maps?ids=${id}`"
        ><Grid3x3 aria-hidden="true" />Compare or export</RouterLink
      >
      <template v-else>
        <button @click="openComparison(comparison)"><Layers aria-hidden="true" />Compare with…</button>
        <ExportButtons :comparison="comparison" />
      </template>
      <ExperimentMenu :experiment="experiment" />
    </template>
    <QueryState :query="query" failure="This experiment could not be opened">
      <template #default="{ data }">
        <NoticeBox v-if="foreign.length">
          This experiment contains code from another database: {{ foreign.map(fileNameOf).join(', ') }}. It
          will not run until you allow it.
          <template #actions
            ><button @click="allowCode(data).catch(notifyError)">Read the code…</button></template
          >
        </NoticeBox>
        <EditedCode v-else-if="code" :experiment="data" />
        <ResumeNotice v-if="isResumable(data)" :experiment="data" />
        <MixedNotice v-if="isMixed(data) && !isActive(data.status)" :experiment="data" />
        <TuneVerdict v-if="tuned" :result="tuned" :experiment="id" />
        <section v-if="data.kind === 'map'" class="card stack map" aria-label="Figure">
          <StabilityMap :experiment="id" />
        </section>
        <ComparisonWorkbench v-else v-model="comparison" :ranked="data.kind !== 'tune'" />
        <TuneOutcome v-if="tuned" :result="tuned" :experiment="data" :comparison="comparison" />
        <section v-if="data.notes" class="card stack">
          <h2>Notes</h2>
          <p class="notes">{{ data.notes }}</p>
        </section>
        <ModelCard
          v-if="
            data.kind !== 'map' &&
            data.sweep.problem.kind === 'linear' &&
            data.runsDone > 0 &&
            data.sweep.keepWeights !== 'none'
          "
          :experiment="id"
        />
        <section v-if="data.kind !== 'map' && isSolvable(data.sweep.problem, data.facts)" class="card stack">
          <h2>Optimum</h2>
          <OptimumFinder
            :key="data.id"
            :problem-key="data.facts.key"
            :subject="{ experiment: data.id }"
            @found="showSuboptimality"
          />
        </section>
        <ExperimentRecord :experiment="data" :comparison="comparison" />
      </template>
      <template #recovery><RouterLink class="button" to="/experiments">All experiments</RouterLink></template>
    </QueryState>
    <QuestionDialog />
  </ViewPage>
</template>

<style scoped>
.about {
  line-height: 22px;
}

.about > :first-child {
  margin-right: 4px;
}

.about > :not(:first-child) {
  margin-left: 6px;
}

.map {
  min-height: max(400px, 100vh - 160px);
}

.notes {
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
