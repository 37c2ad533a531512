<script setup lang="ts">
import { FolderOpen, Play, RefreshCw } from '@lucide/vue';
import { computed, reactive } from 'vue';
import { PAPER_EPOCHS, PAPER_SEEDS, type PanelState } from '../../src-shared/api/theory.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import NoticeBox from '../components/NoticeBox.vue';
import NumberField from '../components/NumberField.vue';
import QueryState from '../components/QueryState.vue';
import ViewPage from '../components/ViewPage.vue';
import { useAction } from '../composables/use-action.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import { useExperimentList } from '../experiments/experiment-list.ts';
import { host } from '../host/index.ts';
import PanelCard from './PanelCard.vue';
import { usePaperData } from './use-paper-data.ts';

const FIGURES = [
  {
    title: 'Averaged rotations',
    note: 'τ = 179°, 100n iterations. Our choices, not the paper’s: x⁰ = (1, 0) and one seed.',
  },
  {
    title: 'Logistic regression',
    note: 'Mean gradient norm with λ = 1/(2L). Our choices, not the paper’s: x⁰ = 0 and the number of epochs.',
  },
  {
    title: 'Squared-hinge SVM',
    note: 'Same settings as Figure 2. We add the L2 term γx at each step, and do not store it in the gradient table.',
  },
];

const { folder, scan, chooseFolder, fileOf } = usePaperData();
const panels = useQuery('paper.panels', () => ({}));
useLabEvents(({ type }) => {
  if (type === 'experiment' || type === 'refresh') panels.reload();
});
const settings = reactive({ seeds: PAPER_SEEDS, epochs: PAPER_EPOCHS });

/** Settings that were run before bring back that experiment, which need not be the panel's newest. */
const started = reactive(new Map<string, number>());
const { byId } = useExperimentList();

function withStarted(panel: PanelState): PanelState {
  return { ...panel, experiment: byId.value.get(started.get(panel.id) ?? NaN) ?? panel.experiment };
}

function starterOf({ id, set }: PanelState): (() => Promise<unknown>) | undefined {
  const dataset = fileOf(set)?.path ?? undefined;
  if (set && !dataset) return undefined;
  return async () =>
    started.set(id, (await host.call('paper.start', { panel: id, dataset, ...settings })).id);
}

const starters = computed(() => panels.data.value?.flatMap((panel) => starterOf(panel) ?? []) ?? []);
const runAll = useAction(async () => {
  for (const start of starters.value) await start();
});

const finding = computed(() => {
  if (scan.loading.value) return 'Checking the files…';
  const found = scan.data.value?.filter(({ path }) => path).length ?? 0;
  if (folder.value) return `${found} of the 6 datasets found.`;
  const rest = found
    ? `${found} of the 6 datasets ${found > 1 ? 'are' : 'is'} open. Choose the folder with the others`
    : 'Choose the folder with the paper’s six LIBSVM datasets';
  return found === 6 ? 'All 6 datasets are open.' : `${rest}, or one to download them into.`;
});
</script>

<template>
  <ViewPage
    title="The paper"
    subtitle="Morin and Giselsson: Cocoercivity, Smoothness and Bias in Variance-Reduced Stochastic Gradient Methods"
  >
    <form class="card setup" @submit.prevent="runAll.run()">
      <fieldset>
        <legend>Data folder</legend>
        <div class="folder">
          <button type="button" @click="chooseFolder"><FolderOpen aria-hidden="true" />Choose folder…</button>
          <button
            v-if="folder"
            type="button"
            class="quiet"
            aria-label="Scan the folder again"
            title="Scan the folder again"
            @click="scan.reload()"
          >
            <RefreshCw aria-hidden="true" />
          </button>
          <span class="truncate" :title="folder">{{ folder }}</span>
        </div>
        <p class="small muted" role="status">{{ finding }}</p>
      </fieldset>
      <NumberField v-model="settings.seeds" label="Seeds" integer :min="1" />
      <NumberField v-model="settings.epochs" label="Epochs" integer :min="1" />
      <button class="primary" :disabled="runAll.busy || scan.loading.value || !starters.length">
        <Play aria-hidden="true" />Run {{ countOf(starters.length, 'panel') }}
      </button>
    </form>
    <NoticeBox v-if="scan.error.value ?? runAll.error" tone="danger">{{
      scan.error.value ?? runAll.error
    }}</NoticeBox>

    <QueryState v-slot="{ data }" :query="panels" failure="The panels could not be listed">
      <section v-for="({ title, note }, index) in FIGURES" :key="title" class="stack">
        <div class="row heading">
          <h2>Figure {{ index + 1 }}: {{ title }}</h2>
          <span class="small muted">{{ note }}</span>
        </div>
        <div class="panels" :class="{ maps: index === 0 }">
          <PanelCard
            v-for="panel in data.filter(({ figure }) => figure === index + 1)"
            :key="panel.id"
            :panel="withStarted(panel)"
            :start="starterOf(panel)"
          />
        </div>
      </section>
    </QueryState>
  </ViewPage>
</template>

<style scoped>
.setup {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 90px 90px auto;
  gap: var(--gap);
  align-items: start;
}

.setup > button {
  margin-top: 21px;
}

.folder {
  display: flex;
  gap: 6px;
  align-items: center;
  margin-bottom: 4px;
}

.heading {
  align-items: baseline;
  margin-top: 8px;
}

.panels {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(max(300px, 30%), 1fr));
  gap: var(--gap);
}

.maps {
  grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr));
}
</style>
