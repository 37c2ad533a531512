<script setup lang="ts">
/** A null fraction means that the size of the work is unknown. */
defineProps<{ label: string; fraction: number | null }>();
</script>

<template>
  <div
    class="track"
    role="progressbar"
    :aria-label="label"
    :aria-valuenow="fraction === null ? undefined : Math.round(100 * fraction)"
  >
    <div :class="{ unknown: fraction === null }" :style="{ width: `${100 * (fraction ?? 0.3)}%` }" />
  </div>
</template>

<style scoped>
.track {
  height: 5px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--border);
}

.track > div {
  height: 100%;
  border-radius: inherit;
  background: var(--accent);
}

.unknown {
  animation: slide 1.4s ease-in-out infinite;
}

@keyframes slide {
  from {
    translate: -100%;
  }
  to {
    translate: 340%;
  }
}
</style>
