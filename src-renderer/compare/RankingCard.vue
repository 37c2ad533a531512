<script setup lang="ts">
import { computed } from 'vue';
import type { Comparison } from '../../src-shared/figures/comparison.ts';
import { METRIC_LABELS } from '../../src-shared/figures/labels.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import NumberField from '../components/NumberField.vue';
import QueryState from '../components/QueryState.vue';
import { useFields } from '../composables/use-fields.ts';
import { useExperimentChanges } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import RankingTable from './RankingTable.vue';

const model = defineModel<Comparison>({ required: true });
const comparison = useFields(model);

const ranking = useQuery(
  'comparisons.ranking',
  () => {
    const { experiments, hidden, x, y, tolerance } = comparison;
    return { comparison: { experiments, hidden, x, y, tolerance } };
  },
  { debounceMs: 150 },
);
useExperimentChanges(() => comparison.experiments, ranking.reload, { progressMs: 2000 });

const automatic = computed(() => {
  const [first, ...others] = ranking.data.value?.groups ?? [];
  return first && !others.length ? `${formatNumber(first.tolerance)} (automatic)` : 'Automatic';
});
</script>

<template>
  <section class="card stack" aria-label="Ranking">
    <div class="row">
      <h2>Ranking</h2>
      <NumberField
        v-model="comparison.tolerance"
        class="push tolerance"
        label="Tolerance"
        :placeholder="automatic"
        optional
        positive
      />
    </div>
    <QueryState v-slot="{ data }" :query="ranking" failure="The series could not be ranked">
      <template v-for="(group, index) in data.groups" :key="index">
        <h3 v-if="data.groups.length > 1">{{ group.title }}</h3>
        <p class="sentence">{{ group.sentence }}</p>
        <RankingTable :group="group" :unit="data.unit" />
      </template>
      <p v-if="data.groups.length" class="small muted">
        By {{ [...new Set(data.groups.map(({ metric }) => METRIC_LABELS[metric]))].join(' or ') }}: medians
        over seeds, with 95% intervals. Ratios are paired by seed.
      </p>
      <p v-else class="muted">There are no finished runs to rank.</p>
    </QueryState>
  </section>
</template>

<style scoped>
section {
  gap: 8px;
  padding-top: 10px;
}

.row > .tolerance {
  flex-direction: row;
  gap: 8px;
  align-items: center;
}

.tolerance :deep(input) {
  width: 140px;
}

.sentence {
  font-size: 15px;
}
</style>
