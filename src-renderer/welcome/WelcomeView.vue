<script setup lang="ts">
import { Play } from '@lucide/vue';
import { useRouter } from 'vue-router';
import type { Example } from '../../src-shared/api/datasets.ts';
import NoticeBox from '../components/NoticeBox.vue';
import QueryState from '../components/QueryState.vue';
import ViewPage from '../components/ViewPage.vue';

import { useAction } from '../composables/use-action.ts';
import { useQuery } from '../composables/use-query.ts';
import { host } from '../host/index.ts';

const router = useRouter();
const examples = useQuery('datasets.examples', () => ({}));
const start = useAction(async ({ sweep }: Example) => {
  const { id } = await host.call('experiments.start', { sweep });
  await router.push(`/experiments/${id}`);
});
</script>

<template>
  <ViewPage title="Which θ suits your problem?">
    <NoticeBox v-if="start.error" tone="danger">{{ start.error }}</NoticeBox>
    <QueryState v-slot="{ data }" :query="examples">
      <article v-for="example in data" :key="example.title" class="card stack">
        <h2>{{ example.title }}</h2>
        <p class="muted">{{ example.description }}</p>
        <button class="primary" @click="start.run(example)"><Play aria-hidden="true" />Run example</button>
      </article>
    </QueryState>
  </ViewPage>
</template>
