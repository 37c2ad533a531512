<script setup lang="ts">
import { computed } from 'vue';
import type { DatasetSummary } from '../../src-shared/problems/dataset.ts';
import { isWarning } from '../../src-shared/problems/notices.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import type { Message } from '../../src-shared/text/messages.ts';
import FoldedSection from '../components/FoldedSection.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { inAppWords } from '../host/app-words.ts';

/** Shows the reader's warnings, and folds its other notes away. The slot `scaling` is the button that scales the features. */
const { summary, notices } = defineProps<{ summary: DatasetSummary; notices: Message[]; isOpen?: boolean }>();

const decisions = computed(() => notices.filter((notice) => !isWarning(notice)).map(inAppWords));
const gist = computed(() =>
  [summary.labelColumn && `label: ${summary.labelColumn}`, countOf(decisions.value.length, 'note')]
    .filter(Boolean)
    .join(', '),
);
const hasButton = ({ code }: Message): boolean => code === 'uneven-scales';
</script>

<template>
  <NoticeBox
    v-for="(warning, index) in notices.filter(isWarning)"
    :key="index"
    tone="warning"
    :class="{ small: !isOpen }"
  >
    {{ inAppWords(hasButton(warning) ? { words: warning.words } : warning) }}
    <template v-if="hasButton(warning)" #actions><slot name="scaling" /></template>
  </NoticeBox>
  <FoldedSection v-if="decisions.length" title="How the file was read" :note="gist" :open="isOpen">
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
