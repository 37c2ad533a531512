<script setup lang="ts">
import { Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import type { StudySummary } from '../../src-shared/api/studies.ts';
import { groupBy } from '../../src-shared/figures/groups.ts';
import { describeCompaction, TRASH_DAYS, type Trashed } from '../../src-shared/sweeps/trash.ts';
import { countOf, formatBytes, formatNumber } from '../../src-shared/text/numbers.ts';
import { formatDate } from '../components/format.ts';
import ModalDialog from '../components/ModalDialog.vue';
import { notify } from '../composables/toasts.ts';
import { useAction } from '../composables/use-action.ts';
import { host } from '../host/index.ts';
import { sumOf } from './entries.ts';
import { useExperimentList } from './experiment-list.ts';

const { experiments } = defineProps<{ experiments: Trashed[]; databaseBytes: number }>();
const emit = defineEmits<{ close: [] }>();

const bytes = computed(() => sumOf(experiments, (one) => one.bytes));
const { studies } = useExperimentList();

/** The problems of a study are one item if several of them are here. */
const items = computed(() => {
  const studyOf = (id: number): StudySummary | undefined =>
    studies.data.value?.find(({ problems }) => problems.some(({ experiment }) => experiment === id));
  const groups = groupBy(experiments, ({ id }) => String(studyOf(id)?.id ?? `experiment ${id}`));
  return [...groups.values()].map((group) => {
    const [{ id, name, deletedAt }] = group;
    const study = group.length > 1 ? studyOf(id) : undefined;
    const details = [
      ...(study ? [`Study, ${countOf(group.length, 'problem')}`] : []),
      countOf(
        sumOf(group, (one) => one.runsDone),
        'run',
      ),
      formatBytes(sumOf(group, (one) => one.bytes)),
      `deleted ${formatDate(deletedAt)}`,
    ];
    return { ids: group.map((one) => one.id), name: study?.name ?? name, details: details.join(' · ') };
  });
});
const restore = useAction((ids: number[]) => host.call('experiments.restore', { ids }));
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
      Deleted experiments stay here for at least {{ TRASH_DAYS }} days. Emptying the trash permanently removes
      {{ countOf(experiments.length, 'experiment') }} and frees about {{ formatBytes(bytes) }}, which is
      {{ formatNumber((100 * bytes) / databaseBytes, 2) }}% of the database.
    </p>
    <ul aria-label="Deleted experiments">
      <li v-for="one in items" :key="one.ids[0]">
        <div>
          <p class="truncate">{{ one.name }}</p>
          <p class="small muted">{{ one.details }}</p>
        </div>
        <button type="button" :aria-label="`Restore ${one.name}`" @click="restore.run(one.ids)">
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
