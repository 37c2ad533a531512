<script setup lang="ts">
import { computed } from 'vue';
import type { DatasetSummary } from '../../src-shared/problems/dataset.ts';
import { isWarning, SCALE_WARNING } from '../../src-shared/problems/warnings.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import FoldedSection from '../components/FoldedSection.vue';
import NoticeBox from '../components/NoticeBox.vue';

/** Warnings stand out, and the slot `cure` is the button of the one about scale. What was decided is folded away. */
const { summary, notices } = defineProps<{ summary: DatasetSummary; notices: string[]; isOpen?: boolean }>();

const decisions = computed(() => notices.filter((notice) => !isWarning(notice)));
const gist = computed(() =>
  [summary.labelColumn && `label: ${summary.labelColumn}`, countOf(decisions.value.length, 'note')]
    .filter(Boolean)
    .join(', '),
);
/** The button takes the place of the advice. */
const withoutAdvice = (warning: string): string => warning.replace(/ Turn on “[^.]*\.$/, '');
</script>

<template>
  <NoticeBox
    v-for="warning in notices.filter(isWarning)"
    :key="warning"
    tone="warning"
    :class="{ small: !isOpen }"
  >
    {{ withoutAdvice(warning) }}
    <template v-if="warning.startsWith(SCALE_WARNING)" #actions><slot name="cure" /></template>
  </NoticeBox>
  <FoldedSection v-if="decisions.length" title="How it was read" :note="gist" :open="isOpen">
    <ul class="muted" :class="{ small: !isOpen }">
      <li v-for="decision in decisions" :key="decision">{{ decision }}</li>
    </ul>
  </FoldedSection>
</template>

<style scoped>
ul {
  margin: -6px 0 0;
  padding-left: 20px;
  overflow-wrap: anywhere;
}
</style>
