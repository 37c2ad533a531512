<script setup lang="ts">
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';
import NoticeBox from './NoticeBox.vue';

/** Open for as long as it is mounted: show it with `v-if`, and drop it on `close`. */
defineProps<{
  title: string;
  confirm: string;
  busy?: boolean;
  error?: string | null;
  wide?: boolean;
  destructive?: boolean;
}>();
const emit = defineEmits<{ confirm: []; close: [] }>();
const dialog = useTemplateRef('dialog');
const id = useId();

onMounted(() => dialog.value?.showModal());
// Closing returns the focus to where it was; mere removal does not.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <Teleport to="body">
    <dialog ref="dialog" class="card" :class="{ wide }" :aria-labelledby="id" @close="emit('close')">
      <form class="stack" @submit.prevent="emit('confirm')">
        <h2 :id="id" class="truncate">{{ title }}</h2>
        <slot />
        <div class="stack footer">
          <NoticeBox v-if="error" tone="danger">{{ error }}</NoticeBox>
          <div class="row">
            <slot name="actions" />
            <button type="button" class="push" @click="dialog?.close()">Cancel</button>
            <button :class="destructive ? 'danger' : 'primary'" :disabled="busy">{{ confirm }}</button>
          </div>
        </div>
      </form>
    </dialog>
  </Teleport>
</template>

<style scoped>
dialog {
  width: 460px;
  padding: 20px 20px 0;
  box-shadow: var(--shadow);
  color: inherit;
}

dialog.wide {
  width: 780px;
}

dialog::backdrop {
  background: rgb(10 14 20 / 45%);
}

h2 {
  font-size: 16px;
}

/* In a small window the error and the buttons stay in sight. */
.footer {
  position: sticky;
  bottom: 0;
  margin-inline: -4px;
  padding: 8px 4px 18px;
  background: var(--surface);
}
</style>
