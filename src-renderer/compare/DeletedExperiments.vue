<script setup lang="ts">
import { countOf } from '../../src-shared/text/numbers.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { host } from '../host/index.ts';

const { ids } = defineProps<{ ids: number[] }>();
const emit = defineEmits<{ remove: [] }>();

const restore = useAction(() => host.call('experiments.restore', { ids }));
</script>

<template>
  <NoticeBox tone="warning">
    {{ countOf(ids.length, 'experiment') }} of this comparison {{ ids.length > 1 ? 'have' : 'has' }} been
    deleted.
    {{ restore.error }}
    <template #actions>
      <button v-if="!restore.error" :disabled="restore.busy" @click="restore.run()">Restore</button>
      <button @click="emit('remove')">Remove from the comparison</button>
    </template>
  </NoticeBox>
</template>
