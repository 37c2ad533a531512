<script setup lang="ts">
import { Trophy } from '@lucide/vue';
import { computed } from 'vue';
import { UNIT_LABELS } from '../../src-shared/figures/labels.ts';
import { formatCell, problemTableOf, type Ranking } from '../../src-shared/figures/ranking.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { plainText } from '../../src-shared/text/rich-text.ts';

const { ranking } = defineProps<{ ranking: Ranking }>();
const table = computed(() => problemTableOf(ranking.groups));
</script>

<template>
  <div class="table-scroller" role="region" aria-label="Problems against methods" tabindex="0">
    <table>
      <thead>
        <tr>
          <th scope="col">Problem</th>
          <th scope="col" class="numeric">Tolerance</th>
          <th v-for="({ title }, column) in table.columns" :key="column" scope="col" class="numeric">
            {{ plainText(title) }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ group, cells, standings }, row) in table.rows" :key="row">
          <th scope="row">{{ group.title }}</th>
          <td class="numeric muted">{{ formatNumber(group.tolerance) }}</td>
          <td v-for="(cell, column) in cells" :key="column" class="numeric" :title="cell?.label">
            <strong v-if="standings[column] === 'winner'" class="badge success">
              <Trophy role="img" aria-label="winner" />{{ formatCell(cell) }}
            </strong>
            <span v-else-if="standings[column] === 'tied'" class="badge accent">
              <span class="small">tie</span> {{ formatCell(cell) }}
            </span>
            <i v-else-if="standings[column] === 'undecided'" class="plain muted">
              {{ formatCell(cell) }}{{ cell?.cost ? '?' : '' }}
            </i>
            <span v-else class="plain" :class="{ muted: !cell?.cost }">{{ formatCell(cell) }}</span>
          </td>
        </tr>
        <tr class="muted">
          <th scope="row" colspan="2">Clear wins</th>
          <td v-for="({ clearWins }, column) in table.columns" :key="column" class="numeric">
            <span class="plain">{{ clearWins }}</span>
          </td>
        </tr>
        <tr class="muted">
          <th scope="row" colspan="2">Ties for first place</th>
          <td v-for="({ wins, clearWins }, column) in table.columns" :key="column" class="numeric">
            <span class="plain">{{ wins - clearWins }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p class="small muted">
    Median {{ UNIT_LABELS[ranking.unit] }} to reach the tolerance. Each method uses the best step size that
    was tried. <Trophy role="img" aria-label="A trophy" /> marks a clear winner. Results in italics are
    undecided.
  </p>
</template>

<style scoped>
thead th {
  position: sticky;
  top: 0;
  background: var(--surface);
  white-space: normal;
}

.badge {
  font-size: inherit;
}

svg.lucide {
  width: 12px;
  height: 12px;
  vertical-align: -1px;
}

.badge > svg {
  margin-right: 4px;
}

.plain {
  padding-inline: 8px;
}
</style>
