<script setup lang="ts">
import { ChevronDown } from '@lucide/vue';
import { ref } from 'vue';
import type { Answer } from './answers.ts';
import OfferButtons from './OfferButtons.vue';

defineProps<Answer>();
/** The details then take the place of the result and the caveat, which are part of them. */
const isUnfolded = ref(false);
</script>

<template>
  <div class="answer">
    <div class="text">
      <p class="sentence">{{ answer }}</p>
      <p v-if="isUnfolded && details" class="muted">{{ details }}</p>
      <template v-else>
        <p v-if="result" class="muted">{{ result }}</p>
        <p v-if="caveat" class="caveat">{{ caveat }}</p>
      </template>
    </div>
    <button
      v-if="details && details !== result && details !== caveat"
      class="quiet small"
      :aria-expanded="isUnfolded"
      @click="isUnfolded = !isUnfolded"
    >
      Details<ChevronDown aria-hidden="true" />
    </button>
    <OfferButtons
      :offers="isUnfolded ? offers : offers.slice(0, 1)"
      :experiments="experiments"
      :tolerance="tolerance"
    />
  </div>
</template>

<style scoped>
.answer {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  gap: 6px 10px;
  align-items: start;
  min-width: 0;
}

.text {
  display: grid;
  flex: 1 1 360px;
  gap: 2px;
  overflow-wrap: anywhere;
}

.sentence {
  font-size: 15px;
  font-weight: 520;
}

.answer > button.quiet {
  gap: 2px;
  height: 23px;
  padding: 0 2px 0 5px;
  color: var(--accent);
  font-size: var(--text-small);
}

[aria-expanded='true'] > svg {
  rotate: 180deg;
}

.caveat {
  color: var(--warning);
}
</style>
