<script setup lang="ts">
import { useTitle } from '@vueuse/core';

const props = defineProps<{ title: string; subtitle?: string }>();
useTitle(() => `${props.title} – SVAG Lab`);
</script>

<template>
  <div class="view">
    <header>
      <div class="heading">
        <h1 class="truncate" :title="title">{{ title }}</h1>
        <div v-if="subtitle || $slots.subtitle" class="muted row">
          <slot name="subtitle">{{ subtitle }}</slot>
        </div>
      </div>
      <div class="row"><slot name="actions" /></div>
    </header>
    <slot />
  </div>
</template>

<style scoped>
.view {
  display: flex;
  flex: 1 0 auto;
  flex-direction: column;
  gap: var(--gap);
  padding: 16px 20px 20px;
}

header {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 16px;
  align-items: center;
}

.heading {
  flex: 1 1 260px;
  min-width: 0;
}
</style>
