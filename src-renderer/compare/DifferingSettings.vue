<script setup lang="ts">
import QueryState from '../components/QueryState.vue';
import { useExperimentChanges } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';

const { experiments } = defineProps<{ experiments: number[] }>();

const settings = useQuery('comparisons.settings', () => ({ experiments }));
useExperimentChanges(() => experiments, settings.reload, { progressMs: Infinity });
</script>

<template>
  <section class="card stack">
    <h2>Settings that differ</h2>
    <QueryState v-slot="{ data }" :query="settings">
      <div
        v-if="data.rows.length"
        class="table-scroller"
        role="region"
        aria-label="Settings that differ"
        tabindex="0"
      >
        <table>
          <thead>
            <tr>
              <th scope="col">Experiment</th>
              <th v-for="{ setting } in data.rows" :key="setting" scope="col">{{ setting }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="({ id, name }, index) in data.experiments" :key="id">
              <th scope="row">
                <RouterLink :to="`/experiments/${id}`">{{ name }}</RouterLink>
              </th>
              <td v-for="{ setting, values } in data.rows" :key="setting">{{ values[index] }}</td>
            </tr>
          </tbody>
        </table>
      </div>
      <p v-else class="muted">These experiments have the same settings.</p>
    </QueryState>
  </section>
</template>
