<script setup lang="ts">
import { Download, Maximize2, Play } from '@lucide/vue';
import { computed } from 'vue';
import type { PanelState } from '../../src-shared/api/theory.ts';
import ExperimentChart from '../compare/ExperimentChart.vue';
import { saveFile } from '../export/exporting.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import RunState from '../maps/RunState.vue';
import { host } from '../host/index.ts';
import StabilityMap from '../maps/StabilityMap.vue';
import MissingData from './MissingData.vue';

/** `start` is absent until the panel's dataset has been found. */
const props = defineProps<{ panel: PanelState; start?: () => Promise<unknown> }>();

const run = useAction(async () => props.start?.());
const save = useAction(async (experiment: number) =>
  saveFile(await host.call('paper.export', { panel: props.panel.id, experiment })),
);
const experiment = computed(() => props.panel.experiment);
</script>

<template>
  <article class="card stack" :aria-label="`Panel ${panel.id}`">
    <header>
      <span class="badge">{{ panel.id }}</span>
      <h3 class="truncate" :title="panel.title">{{ panel.title }}</h3>
      <template v-if="experiment">
        <button
          class="quiet"
          aria-label="Save as SVG"
          title="Save as SVG"
          :disabled="experiment.status !== 'done' || save.busy"
          @click="save.run(experiment.id)"
        >
          <Download aria-hidden="true" />
        </button>
        <RouterLink
          class="button quiet"
          aria-label="Open the experiment"
          title="Open the experiment"
          :to="`/experiments/${experiment.id}`"
        >
          <Maximize2 aria-hidden="true" />
        </RouterLink>
      </template>
    </header>
    <NoticeBox v-if="run.error ?? save.error" tone="danger">{{ run.error ?? save.error }}</NoticeBox>

    <template v-if="experiment">
      <RunState :id="experiment.id" />
      <StabilityMap v-if="panel.set === null" :experiment="experiment.id" />
      <template v-else>
        <div class="stack curves"><ExperimentChart :experiment="experiment.id" /></div>
      </template>
    </template>
    <div v-else class="stack blank">
      <template v-if="start">
        <p class="muted">{{ panel.set ? `Found ${panel.set}.` : 'This panel needs no dataset.' }}</p>
        <button :disabled="run.busy" @click="run.run()"><Play aria-hidden="true" />Run</button>
      </template>
      <MissingData v-else-if="panel.set" :set="panel.set" />
    </div>
  </article>
</template>

<style scoped>
article {
  gap: 6px;
  padding: 8px 12px 12px;
}

header {
  display: flex;
  align-items: center;
  min-height: var(--control-height);
}

h3 {
  flex: 1;
  margin-left: 8px;
}

.curves {
  flex: 1;
  min-height: 260px;
}

.blank {
  flex: 1;
  gap: 8px;
  align-items: center;
  justify-content: center;
  min-height: 110px;
  padding: 12px;
  border: 1px dashed var(--border-strong);
  border-radius: var(--radius);
  text-align: center;
}
</style>
