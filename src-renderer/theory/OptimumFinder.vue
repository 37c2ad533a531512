<script setup lang="ts">
import type { Request } from '../../src-shared/api/contract.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import { host } from '../host/index.ts';

/** `problemKey` is the key of the facts of what `subject` names. */
const props = defineProps<{ problemKey: string; subject: Request<'optima.find'> }>();
const emit = defineEmits<{ found: [] }>();

const { data: optimum, error, loading, reload } = useQuery('optima.get', () => ({ key: props.problemKey }));
useLabEvents(({ type }) => {
  if (type === 'refresh' || type === 'experiment') reload();
});
const find = useAction(async () => {
  await host.call('optima.find', props.subject);
  emit('found');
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
    </dl>
    <NoticeBox v-else-if="optimum" tone="warning">{{ optimum.reason }}</NoticeBox>
    <div v-else-if="optimum === null" class="row">
      <button type="button" :disabled="find.busy" @click="find.run()">
        {{ find.busy ? 'Solving…' : 'Find the optimum' }}
      </button>
      <span class="small muted"
        >By Newton's method, once for each problem. It adds F − F* to the figures.</span
      >
    </div>
    <NoticeBox v-if="find.error ?? error" tone="danger">{{ find.error ?? error }}</NoticeBox>
  </div>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 4px 16px;
  font-variant-numeric: tabular-nums;
}
</style>
