<script setup lang="ts">
import { computed } from 'vue';
import type { Comparison } from '../../src-shared/figures/comparison.ts';
import { METRIC_LABELS } from '../../src-shared/figures/labels.ts';
import type { Ranking } from '../../src-shared/figures/ranking.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import NumberField from '../components/NumberField.vue';
import QueryState from '../components/QueryState.vue';
import { useFields } from '../composables/use-fields.ts';
import type { Query } from '../composables/use-query.ts';
import { answerOfProblem } from './answers.ts';
import AnswerText from './AnswerText.vue';
import RankingProblems from './RankingProblems.vue';
import RankingTable from './RankingTable.vue';

/** With more problems than this, each one's own ranking is folded away under the table of them all. */
const MOST_OPEN = 2;

const { ranking } = defineProps<{ ranking: Query<Ranking> }>();
const model = defineModel<Comparison>({ required: true });
const comparison = useFields(model);

const automatic = computed(() => {
  const [first, ...others] = ranking.data.value?.groups ?? [];
  return first && !others.length ? formatNumber(first.tolerance) : 'Automatic';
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
      <RankingTable v-if="data.groups.length === 1" :group="data.groups[0]" :unit="data.unit" />
      <template v-else-if="data.groups.length">
        <RankingProblems :ranking="data" />
        <details v-for="(group, index) in data.groups" :key="index" :open="data.groups.length <= MOST_OPEN">
          <summary>{{ group.title }}</summary>
          <div class="stack problem">
            <AnswerText v-bind="answerOfProblem(group)" />
            <RankingTable :group="group" :unit="data.unit" />
          </div>
        </details>
      </template>
      <p v-if="data.groups.length" class="small muted">
        Ranked by {{ [...new Set(data.groups.map(({ metric }) => METRIC_LABELS[metric]))].join(' or ') }}.
        Values are medians over seeds, with 95% confidence intervals in brackets. Ratios compare runs with the
        same seed.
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
  width: 170px;
}

summary {
  font-weight: 550;
  cursor: pointer;
}

.problem {
  gap: 8px;
  margin-block: 8px;
}
</style>
