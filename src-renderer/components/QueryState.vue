<script setup lang="ts" generic="Data">
import { CircleAlert } from '@lucide/vue';
import type { Query } from '../composables/use-query.ts';
import EmptyState from './EmptyState.vue';
import LoadingState from './LoadingState.vue';

const { failure = 'This could not be loaded' } = defineProps<{
  query: Query<Data>;
  loadingText?: string;
  failure?: string;
}>();
defineSlots<{ default(props: { data: Data }): unknown; recovery?(): unknown }>();
</script>

<template>
  <EmptyState
    v-if="query.error.value"
    role="alert"
    :icon="CircleAlert"
    :title="failure"
    :text="query.error.value"
  >
    <slot name="recovery" />
    <button type="button" @click="query.reload()">Try again</button>
  </EmptyState>
  <slot v-else-if="query.data.value !== undefined" :data="query.data.value" />
  <LoadingState v-else-if="query.loading.value" :text="loadingText" />
</template>
