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
        SVAG gives each new gradient a weight θ: θ = 1 is SAG, and θ = n is SAGA. Open your data, and SVAG Lab
        tunes the step size for each θ and tells you which one converges fastest.
      </p>
    </header>
    <article class="card own">
      <div>
        <h2>Your own data</h2>
        <p class="muted">
          CSV, TSV, LibSVM or ARFF, compressed or not.{{
            isDesktop ? ' You can also drop a file on this window.' : ''
          }}
        </p>
      </div>
      <button class="primary" @click="sweepOwnData"><FolderOpen aria-hidden="true" />Open a dataset…</button>
    </article>
    <RecentWork />
    <section class="stack" aria-label="Examples">
      <h2>Examples</h2>
      <NoticeBox v-if="start.error" tone="danger">{{ start.error }}</NoticeBox>
      <QueryState v-slot="{ data }" :query="examples" failure="The examples could not be listed">
        <article v-for="{ title, description, sweep } in data" :key="title" class="card">
          <div>
            <h3>{{ title }}</h3>
            <p class="muted">{{ description }}</p>
          </div>
          <button :aria-label="`Run example: ${title}`" :disabled="start.busy" @click="start.run(sweep)">
            <Play aria-hidden="true" />Run example
          </button>
        </article>
      </QueryState>
    </section>
  </div>
</template>

<style scoped>
.welcome {
  gap: 20px;
  width: min(860px, 100%);
  margin: 0 auto;
  padding: clamp(20px, 5vh, 80px) 20px 24px;
}

h1 {
  font-size: 28px;
  line-height: 1.2;
  letter-spacing: -0.02em;
}

header p {
  max-width: 76ch;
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
  padding-block: 11px;
}

.own {
  padding-block: 16px;
  border-color: var(--accent);
}
</style>
