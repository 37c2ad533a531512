<script setup lang="ts">
import { ref, watch } from 'vue';
import QueryState from '../components/QueryState.vue';
import { useExperimentChanges } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import type { Cell } from './cells.ts';
import CellTrace from './CellTrace.vue';
import MapChart from './MapChart.vue';

const REFRESH_MS = 400;

const props = defineProps<{ experiment: number; spread?: boolean }>();
const map = useQuery('maps.get', () => ({ id: props.experiment }));
useExperimentChanges(() => [props.experiment], map.reload, { progressMs: REFRESH_MS });
const opened = ref<Cell | null>(null);

// Another experiment, or more θ values, put other runs at a cell's place.
watch([() => props.experiment, () => map.data.value?.thetas.length], () => (opened.value = null));
</script>

<template>
  <div class="stability-map">
    <QueryState v-slot="{ data }" :query="map" failure="The map could not be drawn">
      <div class="parts" @keydown.esc="opened = null">
        <div class="stack">
          <MapChart
            :key="`${data.thetas.length} ${data.steps.length}`"
            :map="data"
            :spread="spread"
            :selected="opened"
            @open="opened = $event"
          />
          <p v-if="data.caveat" class="small muted caveat">
            The theorems do not apply here. {{ data.caveat }}
          </p>
        </div>
        <CellTrace v-if="opened" :experiment="experiment" :map="data" :cell="opened" @close="opened = null" />
      </div>
    </QueryState>
  </div>
</template>

<style scoped>
.stability-map {
  display: flex;
  flex: 1;
  flex-direction: column;
  container-type: inline-size;
}

.parts {
  display: grid;
  flex: 1;
  grid-template-rows: 3fr;
  grid-auto-rows: minmax(230px, 2fr);
  grid-template-columns: minmax(0, 1fr);
  gap: var(--gap);
}

.caveat {
  text-align: center;
}

@container (width > 800px) {
  .parts {
    grid-template-columns: minmax(0, 3fr);
    grid-auto-columns: minmax(0, 2fr);
    grid-auto-flow: column;
    gap: 24px;
  }
}
</style>
