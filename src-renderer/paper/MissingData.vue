<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed } from 'vue';
import { grouped } from '../../src-shared/text/numbers.ts';
import LoadingState from '../components/LoadingState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { host } from '../host/index.ts';
import { usePaperData } from './use-paper-data.ts';

const props = defineProps<{ set: string }>();
const { scan, downloads, failures, download, fileOf } = usePaperData();
const file = computed(() => fileOf(props.set));
</script>

<template>
  <LoadingState v-if="scan.loading.value" :text="`Looking for ${set}…`" />
  <p v-else-if="!file" class="muted">Needs the dataset {{ set }}.</p>
  <template v-else>
    <p>
      <strong>{{ file.file }}</strong> is missing
      <span class="small muted size"
        >{{ grouped(file.rows) }} rows × {{ grouped(file.features) }} features</span
      >
    </p>
    <p v-for="reason in file.rejected" :key="reason" class="small muted">{{ reason }}</p>
    <template v-if="downloads.has(file.address)">
      <ProgressBar
        class="progress"
        :label="`Downloading ${set}`"
        :fraction="downloads.get(file.address) ?? null"
      />
      <button @click="host.call('paper.cancelDownload', { set })">Cancel download</button>
    </template>
    <template v-else>
      <NoticeBox v-if="failures.has(file.address)" tone="danger" class="small failure">
        {{ failures.get(file.address) }}
      </NoticeBox>
      <button :title="file.address" @click="download(file)"><Download aria-hidden="true" />Download</button>
    </template>
  </template>
</template>

<style scoped>
.size {
  display: block;
}

.progress {
  flex: none;
  width: 70%;
}

.failure {
  text-align: left;
  overflow-wrap: anywhere;
}
</style>
