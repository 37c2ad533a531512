<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import { countOf } from '../../src-shared/text/numbers.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { host } from '../host/index.ts';

const weights = defineModel<number[]>();

const choose = useAction(async () => {
  const path = await host.choosePath({ kind: 'file', title: 'Open sampling weights' });
  if (path !== null) weights.value = await host.call('weights.read', { path });
});
</script>

<template>
  <div class="row">
    <button type="button" :disabled="choose.busy" @click="choose.run()">
      <FolderOpen aria-hidden="true" />Open sampling weights…
    </button>
    <span class="small muted" role="status">
      {{
        weights
          ? `${countOf(weights.length, 'weight')} loaded.`
          : 'A text file with one positive number for each row of the dataset.'
      }}
    </span>
  </div>
  <NoticeBox v-if="choose.error" tone="danger">{{ choose.error }}</NoticeBox>
</template>
