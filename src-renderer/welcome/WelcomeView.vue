<script setup lang="ts">
import { FolderOpen, Play } from '@lucide/vue';
import { useTitle } from '@vueuse/core';
import { useRouter } from 'vue-router';
import NoticeBox from '../components/NoticeBox.vue';
import QueryState from '../components/QueryState.vue';
import { useAction } from '../composables/use-action.ts';
import { useQuery } from '../composables/use-query.ts';
import { chooseDataset } from '../datasets/open-dataset.ts';
import { startSweep } from '../experiments/experiment-actions.ts';
import { isDesktop } from '../host/index.ts';
import RecentWork from './RecentWork.vue';

useTitle('SVAG Lab');
const router = useRouter();
const examples = useQuery('datasets.examples', () => ({}));
const start = useAction(startSweep);

async function sweepOwnData(): Promise<void> {
  const dataset = await chooseDataset();
  if (dataset) await router.push({ path: '/sweep', query: { dataset: dataset.id } });
}
</script>

<template>
  <div class="welcome stack">
    <header class="stack">
      <h1>Which θ suits your problem?</h1>
      <p class="muted">
        SVAG weighs each new gradient by θ, and so runs from SAG at θ = 1 to SAGA at θ = n. Open your data,
        and the lab tunes each θ for the same goal and tells you which one gets there first.
      </p>
    </header>
    <RecentWork />
    <section class="stack" aria-label="Examples">
      <NoticeBox v-if="start.error" tone="danger">{{ start.error }}</NoticeBox>
      <QueryState v-slot="{ data }" :query="examples" failure="The examples could not be listed">
        <article
          v-for="({ title, description, sweep }, index) in data"
          :key="title"
          class="card"
          :class="{ first: index === 0 }"
        >
          <div>
            <h2>{{ title }}</h2>
            <p class="muted">{{ description }}</p>
          </div>
          <button
            :class="{ primary: index === 0 }"
            :aria-label="`Run example: ${title}`"
            :disabled="start.busy"
            @click="start.run(sweep)"
          >
            <Play aria-hidden="true" />Run example
          </button>
        </article>
      </QueryState>
      <article class="card own">
        <div>
          <h2>Your own data</h2>
          <p class="muted">
            LibSVM, CSV, TSV or ARFF, compressed or not.{{
              isDesktop ? ' You can also drop it on this window.' : ''
            }}
          </p>
        </div>
        <button @click="sweepOwnData"><FolderOpen aria-hidden="true" />Open a dataset…</button>
      </article>
    </section>
  </div>
</template>

<style scoped>
.welcome {
  gap: 24px;
  width: min(860px, 100%);
  margin: 0 auto;
  padding: clamp(20px, 8vh, 80px) 20px 24px;
}

h1 {
  font-size: 28px;
  line-height: 1.2;
  letter-spacing: -0.02em;
}

header p {
  max-width: 66ch;
  font-size: 15px;
}

section {
  gap: 8px;
}

article {
  display: flex;
  gap: 24px;
  align-items: center;
  justify-content: space-between;
  padding-block: 14px;
}

.first {
  border-color: var(--accent);
}

.own {
  border-color: var(--border-strong);
  border-style: dashed;
  background: none;
}
</style>
