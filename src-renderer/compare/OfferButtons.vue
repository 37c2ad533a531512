<script setup lang="ts">
import type { Remedy } from '../../src-shared/text/messages.ts';
import { asStudy } from '../../src-shared/sweeps/study.ts';
import { makesComparison, REMEDIES, sweepFor } from '../../src-shared/sweeps/remedies.ts';
import { l2AsWritten } from '../../src-shared/figures/identity.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { readDataset } from '../datasets/open-dataset.ts';
import { showExperiment, startSweep } from '../experiments/experiment-actions.ts';
import { host } from '../host/index.ts';
import { router } from '../router.ts';

/** Each starts a changed copy of an experiment, or of the experiments of a study, and leaves those as they are. `tolerance` is the ranking's. */
const props = defineProps<{ offers: Remedy[]; experiments: number[]; tolerance?: number }>();

async function changed(experiment: Experiment, offer: Remedy): Promise<Sweep> {
  const { sweep } = experiment;
  if (sweep.problem.kind !== 'linear') return sweepFor(offer, sweep, props.tolerance);
  const problem = { ...sweep.problem, l2: l2AsWritten(sweep.problem.l2, experiment) };
  const record = makesComparison(offer) ? await readDataset(problem.dataset, problem.read) : undefined;
  return sweepFor(offer, { ...sweep, problem }, props.tolerance, record?.summary);
}

const take = useAction(async (offer: Remedy) => {
  const experiments = await Promise.all(props.experiments.map((id) => host.call('experiments.get', { id })));
  const sweeps = await Promise.all(experiments.map((experiment) => changed(experiment, offer)));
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
      title="Starts a new experiment with this change. The current results are kept."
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
