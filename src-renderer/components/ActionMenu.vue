<script setup lang="ts">
import { Ellipsis } from '@lucide/vue';
import type { Component } from 'vue';
import { notifyError } from '../composables/toasts.ts';
import PopoverButton from './PopoverButton.vue';

export interface MenuItem {
  label: string;
  icon: Component;
  run(): unknown;
  hidden?: boolean;
  isDestructive?: boolean;
}

defineProps<{ label: string; items: MenuItem[] }>();

function choose(item: MenuItem, close: () => void): void {
  close();
  Promise.resolve().then(item.run).catch(notifyError);
}

function moveFocus({ currentTarget }: KeyboardEvent, by: number): void {
  const buttons = [...(currentTarget as HTMLElement).querySelectorAll('button')];
  const index = buttons.findIndex((button) => button === document.activeElement);
  buttons.at((index + by) % buttons.length)?.focus();
}
</script>

<template>
  <PopoverButton :label="label" icon-only>
    <template #button><Ellipsis aria-hidden="true" /></template>
    <template #default="{ close }">
      <div
        class="menu"
        @keydown.down.prevent="moveFocus($event, 1)"
        @keydown.up.prevent="moveFocus($event, -1)"
      >
        <button
          v-for="(item, index) in items.filter(({ hidden }) => !hidden)"
          :key="item.label"
          type="button"
          class="quiet"
          :autofocus="index === 0"
          :class="{ danger: item.isDestructive }"
          @click="choose(item, close)"
        >
          <component :is="item.icon" aria-hidden="true" />{{ item.label }}
        </button>
      </div>
    </template>
  </PopoverButton>
</template>

<style scoped>
.menu {
  display: flex;
  flex-direction: column;
}

.menu > button {
  gap: 10px;
  justify-content: start;
  padding: 0 14px 0 9px;
  font-weight: 450;
}
</style>
