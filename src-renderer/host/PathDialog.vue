<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';
import type { Api } from '../../src-shared/api/contract.ts';
import type { PathRequest } from '../../src-shared/api/desktop.ts';
import { usePathChoice } from './path-choice.ts';

const { api, request } = defineProps<{ api: Api; request: PathRequest }>();
const emit = defineEmits<{ done: [path: string | null] }>();

const VERBS = { file: 'Open', folder: 'Choose folder', save: 'Save' };
const dialog = useTemplateRef('dialog');
const { listing, entries, typed, message, enter, submit } = usePathChoice(api, request);

onMounted(() => dialog.value?.showModal());

function select(event: Event): void {
  typed.value = (event.target as HTMLSelectElement).value;
}

async function confirm(): Promise<void> {
  const path = await submit();
  if (path !== null) dialog.value?.close(path);
}

async function activate(): Promise<void> {
  const entry = entries.value.find(({ name }) => name === typed.value);
  await (entry?.isFolder ? enter(entry.path) : confirm());
}
</script>

<template>
  <dialog ref="dialog" aria-labelledby="path-dialog-title" @close="emit('done', dialog?.returnValue || null)">
    <form @submit.prevent="confirm">
      <h2 id="path-dialog-title">{{ request.title }}</h2>
      <div class="line">
        <button type="button" :disabled="!listing?.parent" @click="enter(listing?.parent ?? undefined)">
          Up
        </button>
        <span class="folder" role="status">{{
          listing ? `On the server: ${listing.path}` : 'Loading…'
        }}</span>
      </div>
      <select
        size="12"
        aria-label="Contents of the folder"
        :value="typed"
        @change="select"
        @dblclick="activate"
        @keydown.enter.prevent="activate"
      >
        <option v-for="entry in entries" :key="entry.path" :value="entry.name">
          {{ entry.name }}{{ entry.isFolder ? '/' : '' }}
        </option>
        <option v-if="listing && !entries.length" disabled>Nothing to choose here</option>
      </select>
      <label>
        Name or path
        <input v-model="typed" type="text" autofocus autocomplete="off" spellcheck="false" />
      </label>
      <p v-if="message" role="alert">{{ message }}</p>
      <div class="line end">
        <button type="button" @click="dialog?.close()">Cancel</button>
        <button type="submit" class="primary">{{ VERBS[request.kind] }}</button>
      </div>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  width: min(40rem, 90vw);
}
form,
label {
  display: grid;
  gap: 0.5rem;
}
h2,
p {
  margin: 0;
}
select {
  width: 100%;
  height: 18rem;
}
option {
  padding: 0.2rem 0.4rem;
}
.line {
  display: flex;
  gap: 0.5rem;
  align-items: center;
}
.end {
  justify-content: end;
}
.folder {
  overflow-wrap: anywhere;
}
</style>
