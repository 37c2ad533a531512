<script setup lang="ts">
import SideNav from './SideNav.vue';
import ToastList from './ToastList.vue';
</script>

<template>
  <div class="shell">
    <SideNav />
    <main><RouterView /></main>
    <ToastList />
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
