<script setup lang="ts">
import { CircleAlert, TriangleAlert, X } from '@lucide/vue';
import ProgressBar from '../components/ProgressBar.vue';
import { dismiss, notifyError, toasts, type Toast } from '../composables/toasts.ts';
import { baseName } from '../../src-shared/text/names.ts';
import { filesBeingRead } from '../datasets/open-dataset.ts';

async function act({ id, action }: Toast): Promise<void> {
  dismiss(id);
  await action?.run();
}
</script>

<template>
  <section class="toasts stack" aria-label="Notifications" aria-live="polite">
    <div
      v-for="toast in toasts"
      :key="toast.id"
      class="toast card"
      :role="toast.isError ? 'alert' : undefined"
    >
      <CircleAlert v-if="toast.isError" class="alert" aria-hidden="true" />
      <TriangleAlert v-else-if="toast.isWarning" class="caution" aria-hidden="true" />
      <p>{{ toast.text }}</p>
      <button v-if="toast.action" @click="act(toast).catch(notifyError)">{{ toast.action.label }}</button>
      <button class="quiet" aria-label="Dismiss" @click="dismiss(toast.id)"><X aria-hidden="true" /></button>
    </div>
    <div v-for="[path, fraction] in filesBeingRead" :key="path" class="reading card stack">
      <p>Reading {{ baseName(path) }}…</p>
      <ProgressBar label="Progress of reading the file" :fraction="fraction" />
    </div>
  </section>
</template>

<style scoped>
.toasts {
  position: fixed;
  right: 20px;
  bottom: 20px;
  z-index: 10;
  width: min(440px, 100vw - 40px);
  gap: 8px;
}

.toast {
  display: flex;
  gap: 8px;
  align-items: center;
  padding: 8px 8px 8px 14px;
  box-shadow: var(--shadow);
}

.reading {
  gap: 8px;
  box-shadow: var(--shadow);
}

.alert {
  color: var(--danger);
}

.caution {
  color: var(--warning);
}

p {
  flex: 1;
  overflow-wrap: anywhere;
}
</style>
