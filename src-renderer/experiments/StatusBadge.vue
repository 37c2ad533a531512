<script setup lang="ts">
import type { ExperimentStatus } from '../../src-shared/sweeps/experiment.ts';
import { capitalise } from '../components/format.ts';

const TONES: Record<ExperimentStatus, string> = {
  queued: '',
  running: 'accent',
  interrupted: 'warning',
  cancelled: '',
  done: 'success',
  failed: 'danger',
};

defineProps<{ status: ExperimentStatus }>();
</script>

<template>
  <span class="badge" :class="TONES[status]">{{ capitalise(status) }}</span>
</template>
