<script setup lang="ts">
import { onUnmounted } from 'vue';
import { fileNameOf } from '../../src-shared/text/code.ts';
import ModalDialog from '../components/ModalDialog.vue';
import CodeListing from './CodeListing.vue';
import { nameOf } from './experiment-actions.ts';
import { question } from './questions.ts';

const answer = (isYes: boolean): void => question.value?.answer(isYes);
onUnmounted(() => answer(false));
</script>

<template>
  <ModalDialog
    v-if="question?.type === 'delete'"
    :title="`Delete ${nameOf(question.experiments)}?`"
    confirm="Delete"
    destructive
    @confirm="answer(true)"
    @close="answer(false)"
  >
    <p>
      {{ question.comparisons.length > 1 ? 'These saved comparisons' : 'This saved comparison' }} would lose
      some of {{ question.comparisons.length > 1 ? 'their' : 'its' }} curves:
    </p>
    <ul>
      <li v-for="{ id, name } in question.comparisons" :key="id">{{ name }}</li>
    </ul>
  </ModalDialog>
  <ModalDialog
    v-else-if="question"
    title="Allow this code to run?"
    confirm="Allow"
    wide
    @confirm="answer(true)"
    @close="answer(false)"
  >
    <p>
      This code came from another database. It runs with your permissions, so it could read or change your
      files. Allow it only if you trust it.
    </p>
    <template v-for="one in question.code" :key="one.source">
      <h3>{{ fileNameOf(one) }}</h3>
      <CodeListing :source="one.source" tabindex="0" />
    </template>
  </ModalDialog>
</template>

<style scoped>
ul {
  margin: 0;
  padding-left: 20px;
  overflow-wrap: anywhere;
  list-style: disc;
}
</style>
