<script setup lang="ts">
import type { Api } from '../../src-shared/api/contract.ts';
import type { PathRequest } from '../../src-shared/api/desktop.ts';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { usePathChoice } from './path-choice.ts';

const { api, request } = defineProps<{ api: Api; request: PathRequest }>();
const emit = defineEmits<{ done: [path: string | null] }>();

const VERBS = { file: 'Open', folder: 'Choose folder', save: 'Save' };
const { listing, entries, typed, message, enter, submit } = usePathChoice(api, request);

function select(event: Event): void {
  typed.value = (event.target as HTMLSelectElement).value;
}

async function confirm(): Promise<void> {
  const path = await submit();
  if (path !== null) emit('done', path);
}

async function activate(): Promise<void> {
  const entry = entries.value.find(({ name }) => name === typed.value);
  await (entry?.isFolder ? enter(entry.path) : confirm());
}
</script>

<template>
  <ModalDialog
    wide
    :title="request.title"
    :confirm="VERBS[request.kind]"
    :error="message"
    @confirm="confirm"
    @close="emit('done', null)"
  >
    <div class="row">
      <button type="button" :disabled="!listing?.parent" @click="enter(listing?.parent ?? undefined)">
        Up
      </button>
      <span class="folder" role="status">{{ listing ? `On the server: ${listing.path}` : 'Loading…' }}</span>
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
      <option v-if="listing && !entries.length" disabled>No matching files in this folder</option>
    </select>
    <FormField v-slot="{ control }" label="Name or path">
      <input v-model="typed" v-bind="control" autofocus autocomplete="off" spellcheck="false" />
    </FormField>
  </ModalDialog>
</template>

<style scoped>
select {
  height: min(300px, 40vh);
  padding: 4px;
}

option {
  padding: 3px 6px;
}

.folder {
  flex: 1;
  overflow-wrap: anywhere;
}
</style>
