<script setup lang="ts">
import { ChevronDown, Layers, LayoutGrid, Play } from '@lucide/vue';
import { useDebounceFn } from '@vueuse/core';
import { computed, shallowRef } from 'vue';
import type { Comparison } from '../../src-shared/figures/comparison.ts';
import { isActive } from '../../src-shared/sweeps/experiment.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import ComparisonWorkbench from '../compare/ComparisonWorkbench.vue';
import { openComparison } from '../compare/current-comparison.ts';
import { usePresence } from '../compare/use-presence.ts';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import PopoverButton from '../components/PopoverButton.vue';
import QueryState from '../components/QueryState.vue';
import ViewPage from '../components/ViewPage.vue';
import { notifyError } from '../composables/toasts.ts';
import { useAction } from '../composables/use-action.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import ExportButtons from '../export/ExportButtons.vue';
import { host } from '../host/index.ts';
import { resumeExperiments } from './experiment-actions.ts';
import { isResumable, useExperimentList } from './experiment-list.ts';
import ExperimentProgress from './ExperimentProgress.vue';
import QuestionDialog from './QuestionDialog.vue';
import StatusBadge from './StatusBadge.vue';
import StudyMenu from './StudyMenu.vue';

/** A drag changes the comparison on every frame. */
const SETTLE_MS = 250;

const { id } = defineProps<{ id: number }>();

// The shared list may lack a study that has just started, and the latest settings of its chart.
const studies = useQuery('studies.list', () => ({}));
useLabEvents(({ type }) => type === 'refresh' && studies.reload());
const study = computed(() => studies.data.value?.find((one) => one.id === id));

const { entries } = useExperimentList();
const entry = computed(() => entries.value.find((one) => one.study?.id === id));
const unfinished = computed(() => entry.value?.experiments.filter(isResumable) ?? []);
const resume = useAction(() => resumeExperiments(unfinished.value));

/** They include the experiments in the trash, which return to the chart when they are restored. */
const ids = computed(() => study.value?.comparison.experiments ?? []);
const { present, deleted } = usePresence(() => ids.value);

const distinct = computed(() => {
  const shown = study.value?.problems.filter(({ experiment }) => present.value.includes(experiment)) ?? [];
  return new Set(shown.map(({ key }) => key)).size;
});
const hasCopies = computed(() => distinct.value < present.value.length);

const changed = shallowRef<Comparison>();
const keep = useDebounceFn(
  (comparison: Comparison) => host.call('studies.update', { id, comparison }).catch(notifyError),
  SETTLE_MS,
);
const comparison = computed(() => {
  const saved = changed.value ?? study.value?.comparison;
  return saved && present.value.length ? { ...saved, experiments: present.value } : null;
});

function change(next: Comparison): void {
  changed.value = next;
  void keep({ ...next, experiments: ids.value });
}
</script>

<template>
  <ViewPage :title="study?.name ?? 'Study'">
    <template v-if="entry" #subtitle>
      <StatusBadge :status="entry.status" />
      <PopoverButton label="Problems of the study" opens-right>
        <template #button
          >Study of {{ countOf(entry.problems.length, 'problem')
          }}{{ hasCopies ? ` (${distinct} distinct)` : '' }}<ChevronDown aria-hidden="true"
        /></template>
        <div class="problems">
          <RouterLink
            v-for="{ to, problemLabel, status } in entry.problems"
            :key="to"
            class="list-link"
            :to="to"
          >
            <span class="truncate">{{ problemLabel }}</span>
            <StatusBadge class="push" :status="status" />
          </RouterLink>
          <p v-if="hasCopies" class="small muted">
            Files with the same contents count as one problem in the answer.
          </p>
        </div>
      </PopoverButton>
    </template>
    <template v-if="entry && comparison" #actions>
      <ExperimentProgress v-if="isActive(entry.status)" :id="entry.experiments.map((one) => one.id)" />
      <template v-else>
        <button @click="openComparison(comparison)"><Layers aria-hidden="true" />Compare with…</button>
        <ExportButtons :comparison="comparison" />
      </template>
      <StudyMenu :id="id" :name="entry.name" :experiments="entry.experiments" />
    </template>
    <QueryState :query="studies" failure="This study could not be opened">
      <NoticeBox v-if="unfinished.length" :tone="resume.error ? 'danger' : 'warning'">
        {{
          resume.error ??
          `${countOf(unfinished.length, 'problem')} of this study did not finish. The finished runs are saved.`
        }}
        <template #actions>
          <button class="primary" :disabled="resume.busy" @click="resume.run()">
            <Play aria-hidden="true" />Resume
          </button>
        </template>
      </NoticeBox>
      <ComparisonWorkbench v-if="comparison" :model-value="comparison" @update:model-value="change" />
      <EmptyState
        v-else-if="deleted.length === ids.length"
        :icon="LayoutGrid"
        title="This study has been deleted"
        :text="study && 'You can restore it from the trash, under Experiments.'"
      >
        <RouterLink class="button" to="/experiments">All experiments</RouterLink>
      </EmptyState>
    </QueryState>
    <QuestionDialog />
  </ViewPage>
</template>

<style scoped>
.view :deep(.subtitle > button) {
  height: 24px;
  padding: 0 4px;
  border-color: transparent;
  background: none;
  color: var(--accent);
}

.problems {
  width: 380px;
  max-height: min(420px, 70vh);
  padding: 3px;
  overflow-y: auto;
}
</style>
