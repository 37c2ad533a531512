<script setup lang="ts">
import { CircleCheck, Equal, Hourglass, ListOrdered, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import type { Ranking } from '../../src-shared/figures/ranking.ts';
import { useActiveExperiments } from '../experiments/experiment-list.ts';
import { answerOf } from './answers.ts';
import AnswerText from './AnswerText.vue';

const LOOKS = {
  clear: { icon: CircleCheck, tone: 'success' },
  tied: { icon: Equal, tone: 'accent' },
  unconverged: { icon: TriangleAlert, tone: 'warning' },
  study: { icon: ListOrdered, tone: 'accent' },
};

/** `isCurrent` is false while the ranking may still be that of unfinished runs. */
const { ranking, experiments } = defineProps<{
  ranking?: Ranking;
  experiments: number[];
  isCurrent: boolean;
}>();
const active = useActiveExperiments(() => experiments);

const answer = computed(() => ranking && answerOf(ranking));
const look = computed(() => {
  const verdicts = ranking?.groups.map(({ verdict }) => verdict) ?? [];
  if (verdicts.includes('unconverged')) return LOOKS.unconverged;
  return LOOKS[verdicts.length === 1 ? verdicts[0] : 'study'];
});
const pending = computed(() => {
  const done = experiments.length - active.value.length;
  const count = experiments.length > 1 ? ` ${done} of ${experiments.length} experiments are done.` : '';
  return `The result will appear when the runs have finished.${count}`;
});
</script>

<template>
  <section v-if="active.length || !isCurrent" class="card muted" aria-label="Answer" aria-busy="true">
    <Hourglass aria-hidden="true" />
    <p>{{ active.length ? pending : 'Computing the result…' }}</p>
  </section>
  <section v-else-if="answer" class="card" :class="look.tone" aria-label="Answer">
    <component :is="look.icon" aria-hidden="true" />
    <AnswerText v-bind="answer" />
  </section>
</template>

<style scoped>
section {
  display: flex;
  gap: 10px;
  padding: 9px 14px;
  line-height: 23px;
}

section > svg.lucide {
  width: 18px;
  height: 23px;
  color: var(--tone, inherit);
}

section :deep(p + p) {
  line-height: 1.45;
}

.warning {
  border-color: var(--tone);
}
</style>
