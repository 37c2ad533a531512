<script setup lang="ts">
import ModalDialog from '../components/ModalDialog.vue';
import { nameOf, type DeleteQuestion } from './experiment-actions.ts';

defineProps<{ question: DeleteQuestion }>();
</script>

<template>
  <ModalDialog
    :title="`Delete ${nameOf(question.experiments)}?`"
    confirm="Delete"
    @confirm="question.answer(true)"
    @close="question.answer(false)"
  >
    <p>
      {{ question.comparisons.length > 1 ? 'These saved comparisons' : 'This saved comparison' }} would lose
      curves:
    </p>
    <ul>
      <li v-for="{ id, name } in question.comparisons" :key="id">{{ name }}</li>
    </ul>
  </ModalDialog>
</template>

<style scoped>
ul {
  padding-left: 20px;
  overflow-wrap: anywhere;
  list-style: disc;
}
</style>
