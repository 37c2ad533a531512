<script setup lang="ts">
import { Trophy } from '@lucide/vue';
import { ref } from 'vue';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import TuneDialog from './TuneDialog.vue';

defineProps<{ sweep?: Sweep }>();
const isAsking = ref(false);
</script>

<template>
  <button type="button" :disabled="!sweep" @click="isAsking = true">
    <Trophy aria-hidden="true" />Find the best θ…
  </button>
  <TuneDialog v-if="isAsking && sweep" :sweep="sweep" @close="isAsking = false" />
</template>
