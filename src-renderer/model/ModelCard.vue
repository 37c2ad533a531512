<script setup lang="ts">
import { ref } from 'vue';
import FoldedSection from '../components/FoldedSection.vue';
import ModelDetails from './ModelDetails.vue';

defineProps<{ experiment: number }>();
/** The names come from the data, which is read only when someone looks. */
const isOpen = ref(false);
</script>

<template>
  <section class="card" aria-label="Model">
    <FoldedSection
      title="Model"
      note="the largest weights of one run"
      @toggle="isOpen = $event.newState === 'open'"
    >
      <ModelDetails v-if="isOpen" :key="experiment" :experiment="experiment" />
    </FoldedSection>
  </section>
</template>
