<script setup lang="ts">
import { Download, Grid3x3, Plus } from '@lucide/vue';
import { computed, ref } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import CheckField from '../components/CheckField.vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import QueryState from '../components/QueryState.vue';
import ViewPage from '../components/ViewPage.vue';
import { useAction } from '../composables/use-action.ts';
import { useExperimentList } from '../experiments/experiment-list.ts';
import { saveFile } from '../export/exporting.ts';
import RunState from './RunState.vue';
import { host } from '../host/index.ts';
import NewMapDialog from './NewMapDialog.vue';
import StabilityMap from './StabilityMap.vue';
import { startExampleMaps } from './start-map.ts';

const [route, router] = [useRoute(), useRouter()];
const { list, all } = useExperimentList();
const maps = computed(() => all.value.filter(({ kind }) => kind === 'map'));

/** The maps that the URL names, or else the newest two. */
const shown = computed(() => {
  const asked = String(route.query.ids ?? '')
    .split(',')
    .map(Number);
  const known = asked.filter((id) => maps.value.some((map) => map.id === id));
  return known.length
    ? known.slice(0, 2)
    : maps.value
        .slice(0, 2)
        .map(({ id }) => id)
        .reverse();
});

const spread = ref(false);
const isCreating = ref(false);

function show(ids: number[]): void {
  isCreating.value = false;
  void router.replace({ query: { ids: [...new Set(ids.filter(Boolean))].join(',') } });
}

const chosenIn = ({ target }: Event): number => Number((target as HTMLSelectElement).value);

const example = useAction(async () => show(await startExampleMaps()));
const save = useAction(async (format: 'svg' | 'pdf') =>
  saveFile(await host.call('maps.export', { ids: shown.value, format, spread: spread.value })),
);
</script>

<template>
  <ViewPage title="Stability maps" subtitle="The values of θ and the step size for which SVAG converges">
    <template #actions>
      <template v-if="shown.length">
        <CheckField v-model="spread" label="Zoom in on θ ≈ n" />
        <select
          v-if="shown.length === 1 && maps.length > 1"
          aria-label="Add a map beside this one"
          @change="show([...shown, chosenIn($event)])"
        >
          <option value="0">Add a second map…</option>
          <option v-for="{ id, name } in maps.filter(({ id }) => id !== shown[0])" :key="id" :value="id">
            {{ name }} (#{{ id }})
          </option>
        </select>
        <button
          v-for="format in ['pdf', 'svg'] as const"
          :key="format"
          :disabled="save.busy"
          @click="save.run(format)"
        >
          <Download aria-hidden="true" />Save {{ format.toUpperCase() }}
        </button>
      </template>
      <button :class="{ primary: shown.length }" @click="isCreating = true">
        <Plus aria-hidden="true" />New map…
      </button>
    </template>

    <NoticeBox v-if="example.error ?? save.error" tone="danger">{{ example.error ?? save.error }}</NoticeBox>
    <QueryState :query="list" failure="The maps could not be listed">
      <EmptyState
        v-if="!shown.length"
        :icon="Grid3x3"
        title="No maps yet"
        text="A stability map shows where SVAG converges. The example compares a small dataset with a rotation problem of the same size, on which θ below n needs a much smaller step size. It takes 3,360 short runs."
      >
        <button class="primary" :disabled="example.busy" @click="example.run()">
          Compare gradients with rotations
        </button>
      </EmptyState>
      <div v-else class="sides">
        <div v-for="(id, side) in shown" :key="id" class="card stack">
          <div class="row choice">
            <select
              :value="id"
              :aria-label="side ? 'Map on the right' : 'Map on the left'"
              @change="show(shown.with(side, chosenIn($event)))"
            >
              <option v-for="map in maps" :key="map.id" :value="map.id">
                {{ map.name }} (#{{ map.id }})
              </option>
              <option v-if="shown.length > 1" value="0">None</option>
            </select>
            <RouterLink class="button quiet" :to="`/experiments/${id}`">Details</RouterLink>
          </div>
          <RunState :id="id" />
          <StabilityMap :experiment="id" :spread="spread" />
        </div>
      </div>
    </QueryState>
    <NewMapDialog v-if="isCreating" @started="show" @close="isCreating = false" />
  </ViewPage>
</template>

<style scoped>
.sides {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr));
  gap: var(--gap);
}

.choice select {
  flex: 1 1 0;
  font-weight: 600;
}
</style>
