<script setup lang="ts">
import { computed } from 'vue';
import { UNIT_LABELS } from '../../src-shared/figures/labels.ts';
import {
  formatCell,
  isAmongBest,
  PROBLEM_TABLE_NOTE,
  problemTableOf,
  type Ranking,
} from '../../src-shared/figures/ranking.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { plainText } from '../../src-shared/text/rich-text.ts';
import OfferButtons from './OfferButtons.vue';

const { ranking } = defineProps<{ ranking: Ranking }>();
const table = computed(() => problemTableOf(ranking.groups));
</script>

<template>
  <div class="row notes">
    <div>
      <p v-for="note in ranking.notes" :key="note">{{ note }}</p>
    </div>
    <OfferButtons
      :offers="ranking.offers"
      :experiments="ranking.groups.map(({ rows }) => rows[0].ref.experiment)"
    />
  </div>
  <div class="table-scroller" role="region" aria-label="Problems against methods" tabindex="0">
    <table>
      <thead>
        <tr>
          <th scope="col">Problem</th>
          <th scope="col" class="numeric">Tolerance</th>
          <th v-for="({ label }, column) in table.columns" :key="column" scope="col" class="numeric">
            {{ plainText(label) }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ group, cells }, row) in table.rows" :key="row">
          <th scope="row">{{ group.title }}</th>
          <td class="numeric muted">{{ formatNumber(group.tolerance) }}</td>
          <td v-for="(cell, column) in cells" :key="column" class="numeric" :title="cell?.label">
            <strong v-if="isAmongBest(cell)" class="badge success">{{ formatCell(cell) }}</strong>
            <span v-else class="plain" :class="{ muted: !cell?.cost }">{{ formatCell(cell) }}</span>
          </td>
        </tr>
        <tr class="muted">
          <th scope="row" colspan="2">Best or tied</th>
          <td v-for="({ wins }, column) in table.columns" :key="column" class="numeric">
            <span class="plain">{{ wins }} of {{ table.rows.length }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p class="small muted">Median {{ UNIT_LABELS[ranking.unit] }} to the tolerance. {{ PROBLEM_TABLE_NOTE }}</p>
</template>

<style scoped>
.notes {
  align-items: start;
}

.notes > :first-child {
  flex: 1 1 360px;
  font-size: 15px;
}

thead th {
  position: sticky;
  top: 0;
  background: var(--surface);
  white-space: normal;
}

.badge {
  font-size: inherit;
}

.plain {
  padding-inline: 8px;
}
</style>
