<script setup lang="ts">
import { spansOf, type RichText } from '../../src-shared/text/rich-text.ts';

defineProps<{ text: RichText }>();
</script>

<template>
  <span>
    <template v-for="(span, index) in spansOf(text)" :key="index">
      <component :is="span.script" v-if="span.script" class="script">{{ span.text }}</component>
      <template v-else>{{ span.text }}</template>
    </template>
  </span>
</template>

<style scoped>
.script {
  line-height: 0;
}
</style>
