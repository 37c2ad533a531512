<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ title: string; text?: string; icon?: Component }>();
</script>

<template>
  <div class="empty">
    <span v-if="icon" class="icon"><component :is="icon" aria-hidden="true" /></span>
    <h2>{{ title }}</h2>
    <p v-if="text" class="muted">{{ text }}</p>
    <div v-if="$slots.default" class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 6px;
  align-items: center;
  justify-content: center;
  padding: 32px 16px;
  text-align: center;
}

.icon {
  display: grid;
  place-items: center;
  width: 48px;
  height: 48px;
  margin-bottom: 6px;
  border-radius: 50%;
  background: var(--accent-soft);
  color: var(--accent);
}

.icon svg {
  width: 22px;
  height: 22px;
}

p {
  max-width: 56ch;
  overflow-wrap: anywhere;
}

.row {
  justify-content: center;
  margin-top: 10px;
}
</style>
