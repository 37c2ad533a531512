<script setup lang="ts">
import { UNIT_LABELS } from '../../src-shared/figures/labels.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import {
  VERDICT_LABELS,
  type Ranking,
  type RankingGroup,
  type RankingRow,
} from '../../src-shared/figures/ranking.ts';
import CurveSwatch from '../charts/CurveSwatch.vue';
import { capitalise } from '../components/format.ts';
import EstimateCell from './EstimateCell.vue';

const TONES: Record<RankingRow['verdict'], string> = {
  best: 'success',
  tied: 'accent',
  undecided: '',
  slower: '',
  unreached: 'warning',
  diverged: 'danger',
};

defineProps<{ group: RankingGroup; unit: Ranking['unit'] }>();
</script>

<template>
  <div class="table-scroller" role="region" :aria-label="`Ranking: ${group.title}`" tabindex="0">
    <table>
      <thead>
        <tr>
          <th scope="col">Series</th>
          <th scope="col">Verdict</th>
          <th scope="col">{{ capitalise(UNIT_LABELS[unit]) }} to {{ formatNumber(group.tolerance) }}</th>
          <th scope="col">× the best</th>
          <th scope="col">Final value</th>
          <th scope="col">Late rate, decades an epoch</th>
          <th scope="col" class="numeric">Reached</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in group.rows" :key="index">
          <th scope="row"><CurveSwatch :color="row.color" />{{ row.label }}</th>
          <td>
            <span class="badge" :class="TONES[row.verdict]">{{ VERDICT_LABELS[row.verdict] }}</span>
          </td>
          <EstimateCell :estimate="row.cost" />
          <EstimateCell :estimate="row.slowdown" />
          <EstimateCell :estimate="row.final" />
          <EstimateCell :estimate="row.rate" />
          <td class="numeric">{{ row.reached }} of {{ row.runs }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
tbody th {
  min-width: 140px;
}
</style>
