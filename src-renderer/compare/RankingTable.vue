<script setup lang="ts">
import { UNIT_LABELS } from '../../src-shared/figures/labels.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import {
  verdictLabel,
  type Ranking,
  type RankingGroup,
  type RankingRow,
} from '../../src-shared/figures/ranking.ts';
import CurveSwatch from '../charts/CurveSwatch.vue';
import { capitalise } from '../components/format.ts';
import EstimateCell from './EstimateCell.vue';
import RichLabel from '../components/RichLabel.vue';

const TONES: Record<RankingRow['verdict'], string> = {
  best: 'success',
  tied: 'accent',
  undecided: '',
  slower: '',
  unstable: 'warning',
  unreached: 'warning',
  growing: 'danger',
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
          <th scope="col">Result</th>
          <th scope="col">
            {{ capitalise(UNIT_LABELS[unit]) }} to
            <span class="whole">{{ formatNumber(group.tolerance) }}</span>
          </th>
          <th scope="col">Ratio to best</th>
          <th scope="col">Final value</th>
          <th scope="col" class="optional">Convergence rate (digits per epoch)</th>
          <th scope="col" class="numeric" title="Runs that reached the tolerance">Reached</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in group.rows" :key="index">
          <th scope="row">
            <CurveSwatch :color="row.color" :dash="row.dash" :weight="row.weight" /><RichLabel
              :text="row.richLabel"
            />
          </th>
          <td>
            <span class="badge" :class="TONES[row.verdict]">{{ verdictLabel(row) }}</span>
          </td>
          <EstimateCell :estimate="row.cost" />
          <EstimateCell :estimate="row.slowdown" />
          <EstimateCell :estimate="row.final" :digits="2" class="final" />
          <EstimateCell :estimate="row.rate" class="optional" />
          <td class="numeric">{{ row.reached }} of {{ row.runs }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.table-scroller {
  container-type: inline-size;
  max-height: min(480px, 70vh);
}

thead th {
  position: sticky;
  top: 0;
  background: var(--surface);
  white-space: normal;
}

tbody th {
  min-width: 215px;
}

.whole {
  white-space: nowrap;
}

@container (width < 1100px) {
  td:is(.optional, .final) :deep(span.muted) {
    display: none;
  }

  td :deep(span.muted) {
    display: block;
  }

  th.optional {
    width: 135px;
  }
}

@container (width < 860px) {
  .optional {
    display: none;
  }

  th,
  td {
    padding-right: 2px;
  }
}
</style>
