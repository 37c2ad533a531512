<script setup lang="ts">
import type { Remedy } from '../../src-shared/text/messages.ts';
import { asStudy } from '../../src-shared/sweeps/study.ts';
import { REMEDIES, sweepFor } from '../../src-shared/sweeps/remedies.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { showExperiment, startSweep } from '../experiments/experiment-actions.ts';
import { host } from '../host/index.ts';
import { router } from '../router.ts';

/** Each starts a changed copy of an experiment, or of the experiments of a study, and leaves those as they are. `tolerance` is the ranking's. */
const props = defineProps<{ offers: Remedy[]; experiments: number[]; tolerance?: number }>();

const take = useAction(async (offer: Remedy) => {
  const experiments = await Promise.all(props.experiments.map((id) => host.call('experiments.get', { id })));
  const sweeps = experiments.map(({ sweep }) => sweepFor(offer, sweep, props.tolerance));
  const [sweep] = sweeps;
  if (sweeps.length > 1) {
    const study = { ...asStudy(sweep), problems: sweeps.map(({ problem }) => problem) };
    const { comparison } = await host.call('studies.start', { study });
    await router.push({ path: '/compare', query: { saved: comparison.id } });
  } else if (experiments[0].kind === 'tune' && sweep.tolerance) {
    await showExperiment(await host.call('tuning.start', { sweep, tolerance: sweep.tolerance }));
  } else await startSweep(sweep);
});
</script>

<template>
  <div v-if="offers.length" class="row offers">
    <button
      v-for="offer in offers"
      :key="offer"
      type="button"
      title="Starts a changed copy, and keeps these runs"
      :disabled="take.busy"
      @click="take.run(offer)"
    >
      {{ REMEDIES[offer].label }}
    </button>
    <NoticeBox v-if="take.error" tone="danger" class="small">{{ take.error }}</NoticeBox>
  </div>
</template>

<style scoped>
.offers {
  flex: none;
  max-width: 100%;
}
</style>
