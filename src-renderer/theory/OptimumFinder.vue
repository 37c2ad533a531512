<script setup lang="ts">
import { ref } from 'vue';
import type { Request } from '../../src-shared/api/contract.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { useAction } from '../composables/use-action.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import { host } from '../host/index.ts';

/** `problemKey` is the `ProblemFacts.key` of the subject's problem. */
const props = defineProps<{ problemKey: string; subject: Request<'optima.find'> }>();
const emit = defineEmits<{ found: [] }>();

const { data: optimum, error, loading, reload } = useQuery('optima.get', () => ({ key: props.problemKey }));
const fraction = ref<number | null>(null);
useLabEvents((event) => {
  if (event.type === 'refresh' || event.type === 'experiment') reload();
  if (event.type === 'solving' && event.key === props.problemKey) fraction.value = event.fraction;
});
const find = useAction(async () => {
  fraction.value = null;
  if ((await host.call('optima.find', props.subject)).status === 'found') emit('found');
});
</script>

<template>
  <div class="stack" aria-live="polite" :aria-busy="loading">
    <dl v-if="optimum?.status === 'found'">
      <dt class="muted">F*</dt>
      <dd>{{ optimum.objective.toPrecision(15) }}</dd>
      <dt class="muted">‖x*‖</dt>
      <dd>{{ formatNumber(optimum.norm, 6) }}</dd>
      <dt class="muted">‖∇F(x*)‖</dt>
      <dd>{{ formatNumber(optimum.gradientNorm, 2) }}</dd>
      <template v-if="optimum.gap !== undefined">
        <dt class="muted">Error of F*</dt>
        <dd>at most {{ formatNumber(optimum.gap, 2) }}, plus rounding error</dd></template
      >
    </dl>
    <NoticeBox v-else-if="optimum" tone="warning">{{ optimum.reason }}</NoticeBox>
    <div v-else-if="find.busy" class="row">
      <ProgressBar class="progress" label="Finding the optimum" :fraction="fraction" />
      <button type="button" @click="host.call('optima.cancel', { key: problemKey })">Cancel</button>
    </div>
    <div v-else-if="optimum === null" class="row">
      <button type="button" @click="find.run()">Find the optimum</button>
      <span class="small muted">Solves the problem to high precision, so that charts can show F − F*.</span>
    </div>
    <NoticeBox v-if="find.error ?? error" tone="danger">{{ find.error ?? error }}</NoticeBox>
  </div>
</template>

<style scoped>
.progress {
  flex: 1;
  min-width: 120px;
}

dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 4px 16px;
  font-variant-numeric: tabular-nums;
}
</style>
