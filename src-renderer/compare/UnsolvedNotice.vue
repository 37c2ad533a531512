<script setup lang="ts">
import { ref } from 'vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useAction } from '../composables/use-action.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { host } from '../host/index.ts';

const { experiments } = defineProps<{ warning: string; experiments: number[] }>();

const solving = ref<{ key: string; fraction: number }>();
useLabEvents((event) => event.type === 'solving' && (solving.value = event.fraction < 1 ? event : undefined));

let isCancelled = false;
// The figure is drawn anew after each, and then names the rest.
const find = useAction(async () => {
  isCancelled = false;
  for (const experiment of [...experiments]) if (!isCancelled) await host.call('optima.find', { experiment });
});

async function cancel(): Promise<void> {
  isCancelled = true;
  if (solving.value) await host.call('optima.cancel', { key: solving.value.key });
}
</script>

<template>
  <NoticeBox tone="warning" class="small">
    {{ warning }} {{ find.error }}
    <template #actions>
      <span v-if="find.busy" role="status">Solving… {{ Math.round(100 * (solving?.fraction ?? 0)) }}%</span>
      <button @click="find.busy ? cancel() : find.run()">{{ find.busy ? 'Cancel' : 'Find F*' }}</button>
    </template>
  </NoticeBox>
</template>
