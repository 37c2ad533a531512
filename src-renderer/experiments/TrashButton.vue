<script setup lang="ts">
import { Trash } from '@lucide/vue';
import { ref, watch } from 'vue';
import { grouped } from '../../src-shared/text/numbers.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import TrashDialog from './TrashDialog.vue';

/** Shows nothing while the trash is empty. */
const { data: trash, reload } = useQuery('trash.list', () => ({}));
const isOpen = ref(false);
useLabEvents((event) => event.type === 'refresh' && reload());
watch(trash, (now) => (isOpen.value &&= Boolean(now?.experiments.length)));
</script>

<template>
  <template v-if="trash?.experiments.length">
    <button class="quiet" @click="isOpen = true">
      <Trash aria-hidden="true" />Trash ({{ grouped(trash.experiments.length) }})
    </button>
    <TrashDialog v-if="isOpen" v-bind="trash" @close="isOpen = false" />
  </template>
</template>
