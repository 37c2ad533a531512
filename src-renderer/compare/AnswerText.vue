<script setup lang="ts">
import { ChevronDown, TriangleAlert } from '@lucide/vue';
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
      <p>
        <span class="sentence">{{ answer }}</span>
        <button
          v-if="details && details !== result && details !== caveat"
          class="quiet small"
          :aria-expanded="isUnfolded"
          @click="isUnfolded = !isUnfolded"
        >
          Details<ChevronDown aria-hidden="true" />
        </button>
      </p>
      <p v-if="isUnfolded && details" class="muted">{{ details }}</p>
      <template v-else>
        <p v-if="result" class="muted">{{ result }}</p>
        <p v-if="caveat" class="caveat"><TriangleAlert aria-hidden="true" />{{ caveat }}</p>
      </template>
    </div>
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
  gap: 6px 16px;
  align-items: center;
  min-width: 0;
}

.text {
  display: grid;
  flex: 1 1 360px;
  gap: 2px;
  overflow-wrap: anywhere;
}

.sentence {
  margin-right: 6px;
  font-size: 15px;
  font-weight: 520;
}

.text button.quiet {
  gap: 2px;
  height: 22px;
  padding: 0 2px 0 5px;
  color: var(--accent);
  font-size: var(--text-small);
}

[aria-expanded='true'] > svg {
  rotate: 180deg;
}

.caveat {
  display: flex;
  gap: 6px;
  color: var(--warning);
}

.caveat > svg {
  width: 14px;
  margin-top: 1px;
}
</style>
