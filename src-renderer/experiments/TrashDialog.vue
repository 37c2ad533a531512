<script setup lang="ts">
import { Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import { describeCompaction, TRASH_DAYS, type Trashed } from '../../src-shared/sweeps/trash.ts';
import { countOf, formatBytes } from '../../src-shared/text/numbers.ts';
import { formatDate } from '../components/format.ts';
import ModalDialog from '../components/ModalDialog.vue';
import { notify } from '../composables/toasts.ts';
import { useAction } from '../composables/use-action.ts';
import { host } from '../host/index.ts';

const { experiments } = defineProps<{ experiments: Trashed[]; databaseBytes: number }>();
const emit = defineEmits<{ close: [] }>();

const bytes = computed(() => experiments.reduce((sum, one) => sum + one.bytes, 0));
const restore = useAction((id: number) => host.call('experiments.restore', { ids: [id] }));
const empty = useAction(async () => {
  notify(describeCompaction(await host.call('trash.empty', {})));
  emit('close');
});
</script>

<template>
  <ModalDialog
    title="Trash"
    confirm="Empty the trash"
    wide
    destructive
    :busy="empty.busy"
    :error="empty.error ?? restore.error"
    @confirm="empty.run()"
    @close="emit('close')"
  >
    <p class="muted">
      An experiment stays here for at least {{ TRASH_DAYS }} days. Emptying the trash removes
      {{ countOf(experiments.length, 'experiment') }} for good, and frees about {{ formatBytes(bytes) }} of
      the database’s {{ formatBytes(databaseBytes) }}.
    </p>
    <ul aria-label="Deleted experiments">
      <li v-for="one in experiments" :key="one.id">
        <div>
          <p class="truncate">{{ one.name }}</p>
          <p class="small muted">
            {{ countOf(one.runsDone, 'run') }} · {{ formatBytes(one.bytes) }} · deleted
            {{ formatDate(one.deletedAt) }}
          </p>
        </div>
        <button type="button" :aria-label="`Restore ${one.name}`" @click="restore.run(one.id)">
          <Undo2 aria-hidden="true" />Restore
        </button>
      </li>
    </ul>
  </ModalDialog>
</template>

<style scoped>
ul {
  padding: 0;
}

li {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 12px;
  align-items: center;
  padding: 8px 0;
  border-top: 1px solid var(--border);
}
</style>
