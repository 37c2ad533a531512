<script setup lang="ts">
import { useTitle } from '@vueuse/core';

const props = defineProps<{ title: string; subtitle?: string }>();
useTitle(() => `${props.title} – SVAG Lab`);
</script>

<template>
  <div class="view">
    <header>
      <h1 class="truncate" :title="title">{{ title }}</h1>
      <div class="row"><slot name="actions" /></div>
      <div v-if="subtitle || $slots.subtitle" class="muted row subtitle">
        <slot name="subtitle">{{ subtitle }}</slot>
      </div>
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
  gap: 2px 16px;
  align-items: center;
}

h1 {
  flex: 1 1 260px;
}

.subtitle {
  flex-basis: 100%;
  row-gap: 4px;
  min-width: 0;
}
</style>
