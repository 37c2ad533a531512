<script setup lang="ts">
import { ref, watch } from 'vue';
import { EDIT_LIMITS } from '../../src-shared/figures/edits.ts';

/** Blank text is no value. The field keeps the spaces that are being typed. */
const value = defineModel<string>();
const text = ref(value.value ?? '');
watch(text, () => (value.value = text.value.trim() || undefined));
</script>

<template>
  <input v-model="text" :maxlength="EDIT_LIMITS.text" spellcheck="false" autocomplete="off" />
</template>
