<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import { review } from '../datasets/open-dataset.ts';
import ReadDialog from '../datasets/ReadDialog.vue';
import QueuePanel from '../experiments/QueuePanel.vue';
import { host } from '../host/index.ts';
import DropTarget from './DropTarget.vue';
import { openPath } from './open-path.ts';
import SideNav from './SideNav.vue';
import ToastList from './ToastList.vue';

const route = useRoute();
const router = useRouter();
const main = useTemplateRef('main');

host.onCommand((command) => (command.type === 'open' ? openPath(command.path) : router.push(command.to)));
watch(
  () => route.path,
  () => main.value?.scrollTo(0, 0),
);
</script>

<template>
  <div class="shell">
    <SideNav><QueuePanel /></SideNav>
    <main ref="main"><RouterView :key="route.path" /></main>
    <ToastList />
    <DropTarget />
    <ReadDialog v-if="review" :key="review.path" :review="review" />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  height: 100%;
}

main {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  overflow: auto;
}
</style>
