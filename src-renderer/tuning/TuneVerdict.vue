<script setup lang="ts">
import type { TuneResult } from '../../src-shared/api/tuning.ts';
import OfferButtons from '../compare/OfferButtons.vue';
import NoticeBox from '../components/NoticeBox.vue';

defineProps<{ result: TuneResult; experiment: number }>();
</script>

<template>
  <NoticeBox :tone="result.verdict === 'confirmed' || result.verdict === 'tied' ? 'success' : 'warning'">
    <span class="verdict">{{ result.sentence }}</span>
    <template #actions><OfferButtons :offers="result.offers" :experiments="[experiment]" /></template>
  </NoticeBox>
</template>

<style scoped>
.verdict {
  font-size: 15px;
}
</style>
