<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed } from 'vue';
import { revealed } from '../../src-shared/sweeps/held-code.ts';
import type { Code } from '../../src-shared/text/code.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { inAppWords } from '../host/app-words.ts';
import { useCodeCheck } from './code-checks.ts';
import { allowedToRun, KINDS, type CodeKind } from './code-files.ts';

const { kind, code } = defineProps<{ kind: CodeKind; code: Code }>();
const { fault, status, refusal, excuse } = useCodeCheck(kind, () => code);

const NOTES = {
  waiting: 'It is checked once the rest of the form is complete.',
  checking: 'Checking…',
  excused: 'It is too slow to check here.',
  passed: 'Checked: a short trial found no fault.',
};

/** The line at fault, if it is one of this file's. */
const faultyLine = computed(() => {
  const { file, line } = fault.value?.args ?? {};
  const text = file === code.file && line && revealed(code.source ?? '').split('\n')[Number(line) - 1];
  return text ? `${line}  ${text.trim()}` : null;
});
</script>

<template>
  <NoticeBox v-if="fault" tone="danger">
    {{ inAppWords(fault) }}
    <code v-if="faultyLine" class="truncate">{{ faultyLine }}</code>
    <template #actions>
      <button v-if="status === 'too-slow'" type="button" @click="excuse">It is only slow</button>
    </template>
  </NoticeBox>
  <NoticeBox v-else-if="status === 'not-allowed'">
    {{ KINDS[kind].whyRun }}
    <template #actions>
      <button type="button" @click="allowedToRun.add(code.file)">
        <Play aria-hidden="true" />{{ KINDS[kind].allow }}
      </button>
    </template>
  </NoticeBox>
  <NoticeBox v-else-if="status === 'refused'" tone="warning">{{ refusal }}</NoticeBox>
  <p v-else class="small muted" role="status">{{ NOTES[status as keyof typeof NOTES] }}</p>
</template>

<style scoped>
code {
  display: block;
  margin-top: 4px;
  font-size: 12px;
  white-space: pre;
}
</style>
