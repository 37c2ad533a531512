<script setup lang="ts">
import { OFFERS, sweepFor, type Offer } from '../../src-shared/figures/offers.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { showExperiment, startSweep } from '../experiments/experiment-actions.ts';
import { host } from '../host/index.ts';

/** Each starts a changed copy of the experiment, and leaves the experiment as it is. */
const props = defineProps<{ offers: Offer[]; experiment: number }>();

const take = useAction(async (offer: Offer) => {
  const experiment = await host.call('experiments.get', { id: props.experiment });
  const sweep = sweepFor(offer, experiment.sweep);
  const { tolerance } = sweep;
  if (experiment.kind !== 'tune' || !tolerance) return startSweep(sweep);
  await showExperiment(await host.call('tuning.start', { sweep, tolerance }));
});
</script>

<template>
  <div v-if="offers.length" class="row offers">
    <button
      v-for="offer in offers"
      :key="offer"
      type="button"
      title="Starts a new experiment, and keeps this one"
      :disabled="take.busy"
      @click="take.run(offer)"
    >
      {{ OFFERS[offer].label }}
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
