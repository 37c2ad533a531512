<script setup lang="ts">
import { computed, ref } from 'vue';
import { revealed } from '../../src-shared/sweeps/held-code.ts';
import { fileNameOf } from '../../src-shared/text/code.ts';
import ModalDialog from '../components/ModalDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { useQuery } from '../composables/use-query.ts';
import { host } from '../host/index.ts';

/** Shows nothing unless the experiment holds code that this user has not agreed to run. */
const { id } = defineProps<{ id: number }>();

const { data: code, reload } = useQuery('experiments.code', () => ({ id }));
const foreign = computed(() => code.value?.filter(({ isTrusted }) => !isTrusted) ?? []);
const isOpen = ref(false);
const allow = useAction(async () => {
  await host.call('experiments.trust', { id });
  isOpen.value = false;
  reload();
});
</script>

<template>
  <NoticeBox v-if="foreign.length">
    This experiment holds code from another database: {{ foreign.map(fileNameOf).join(', ') }}. You can look
    at its results; to run any more of it, first read the code.
    <template #actions><button @click="isOpen = true">Read the code…</button></template>
  </NoticeBox>
  <ModalDialog
    v-if="isOpen"
    title="Allow this code to run?"
    confirm="Allow"
    wide
    :busy="allow.busy"
    :error="allow.error"
    @confirm="allow.run()"
    @close="isOpen = false"
  >
    <p>
      It runs with your rights, and could read or change your files. Allow it only if you trust what it does.
    </p>
    <section v-for="one in foreign" :key="one.source" class="stack">
      <h3>{{ fileNameOf(one) }}</h3>
      <pre tabindex="0">{{ revealed(one.source) }}</pre>
    </section>
  </ModalDialog>
</template>

<style scoped>
section {
  gap: 6px;
}

pre {
  margin: 0;
  padding: 10px 12px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  font-size: 12px;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
