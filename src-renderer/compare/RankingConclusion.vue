<script setup lang="ts">
import type { RankingGroup } from '../../src-shared/figures/ranking.ts';
import OfferButtons from './OfferButtons.vue';

defineProps<{ group: RankingGroup }>();
</script>

<template>
  <div class="row conclusion">
    <p class="sentence">
      <span class="answer">{{ group.answer }}</span>
      <span class="muted">{{ group.sentence.slice(group.answer.length) }}</span>
    </p>
    <OfferButtons :offers="group.offers" :experiments="[group.rows[0].ref.experiment]" />
  </div>
</template>

<style scoped>
.conclusion {
  align-items: start;
  column-gap: 16px;
}

.sentence {
  flex: 1 1 360px;
  overflow-wrap: anywhere;
}

.answer {
  display: block;
  font-size: 15px;
}
</style>
