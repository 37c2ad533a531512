<script setup lang="ts">
import { RefreshCw } from '@lucide/vue';
import { computed } from 'vue';
import { codeOf } from '../../src-shared/sweeps/held-code.ts';
import { isActive, type Experiment } from '../../src-shared/sweeps/experiment.ts';
import { asWritten } from '../../src-shared/sweeps/sweep.ts';
import { fileNameOf } from '../../src-shared/text/code.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { startSweep } from '../experiments/experiment-actions.ts';
import { host } from '../host/index.ts';
import { useCurrentSources, withCurrentCode } from './code-files.ts';

const { experiment } = defineProps<{ experiment: Experiment }>();
const files = computed(() =>
  experiment.kind === 'tune' || experiment.shard ? [] : codeOf(experiment.sweep),
);
const current = useCurrentSources(() => files.value);

const edited = computed(() => {
  const isEdited = (at: number): boolean => {
    const source = current.value?.[at];
    return typeof source === 'string' && source !== files.value[at].source;
  };
  return [...new Set(files.value.filter((_, at) => isEdited(at)).map(fileNameOf))];
});

/** "Katyusha" becomes "Katyusha (edit 2)", and that "Katyusha (edit 3)". */
function nextName(name: string): string {
  const [, stem, count = '1'] = /^(.*?)(?: \(edit (\d+)\))?$/s.exec(name) ?? [];
  return `${stem.slice(0, 480)} (edit ${Number(count) + 1})`;
}

const again = useAction(async () => {
  // An endless loop may be the very reason for the edit, and the new sweep would wait behind it.
  if (isActive(experiment.status)) await host.call('experiments.cancel', { id: experiment.id });
  await startSweep({
    ...asWritten(await withCurrentCode(experiment.sweep)),
    name: nextName(experiment.name),
  });
});
</script>

<template>
  <NoticeBox v-if="edited.length" :tone="again.error ? 'danger' : 'accent'">
    {{
      again.error ??
      `${edited.join(' and ')} ${edited.length > 1 ? 'have' : 'has'} changed since this experiment began.`
    }}
    <template #actions>
      <button class="primary" :disabled="again.busy" @click="again.run()">
        <RefreshCw aria-hidden="true" />{{
          isActive(experiment.status) ? 'Stop, and run the new version' : 'Run the new version'
        }}
      </button>
    </template>
  </NoticeBox>
</template>
