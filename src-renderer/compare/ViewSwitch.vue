<script setup lang="ts">
import { computed } from 'vue';
import type { Comparison, View } from '../../src-shared/figures/comparison.ts';
import type { Figure } from '../../src-shared/figures/figure.ts';

interface Choice {
  label: string;
  hint: string;
  view: View;
  bestSteps?: boolean;
  isOfUse: boolean;
}

const { scope, comparison, hasTwoSettings } = defineProps<{
  scope: Figure['scope'];
  comparison: Comparison;
  hasTwoSettings: boolean;
}>();
const emit = defineEmits<{ choose: [choice: Pick<Comparison, 'view' | 'bestSteps'>] }>();

function isChosen({ view, bestSteps = false }: Choice): boolean {
  const isBest = scope.hasSteps && Boolean(comparison.bestSteps);
  return view === (comparison.view ?? 'traces') && (view !== 'traces' || bestSteps === isBest);
}

const choices = computed(() => {
  const { problems, hasRivals, hasSteps } = scope;
  const all: Choice[] = [
    {
      label: 'Overview',
      hint: 'The landscape, the cost and the best steps',
      view: 'overview',
      isOfUse: hasSteps && hasRivals && problems === 1,
    },
    {
      label: hasSteps ? 'All curves' : 'Curves',
      hint: 'The trace of every series',
      view: 'traces',
      isOfUse: true,
    },
    {
      label: 'Best steps',
      hint: 'Each method and θ at its best step',
      view: 'traces',
      bestSteps: true,
      isOfUse: hasSteps,
    },
    {
      label: 'Landscape',
      hint: 'The cost over two settings, such as θ and the step',
      view: 'landscape',
      isOfUse: hasSteps || hasTwoSettings,
    },
    {
      label: 'Cost',
      hint: 'The cost to the tolerance against θ, or a setting of a grid',
      view: 'cost',
      isOfUse: hasRivals,
    },
    {
      label: 'Profile',
      hint: 'A performance profile over the problems',
      view: 'profile',
      isOfUse: problems > 1 && hasRivals,
    },
  ];
  return all.filter((choice) => choice.isOfUse || isChosen(choice));
});
</script>

<template>
  <div v-if="choices.length > 1" class="switch" role="group" aria-label="View">
    <button
      v-for="choice in choices"
      :key="choice.label"
      class="quiet"
      :title="choice.hint"
      :aria-pressed="isChosen(choice)"
      @click="emit('choose', { view: choice.view, bestSteps: choice.bestSteps })"
    >
      {{ choice.label }}
    </button>
  </div>
</template>

<style scoped>
.switch {
  display: flex;
  padding: 2px;
  border-radius: calc(var(--radius) + 2px);
  background: var(--surface-sunken);
}

.switch > button {
  height: calc(var(--control-height) - 4px);
  padding: 0 9px;
  color: var(--text-muted);
}

.switch > button[aria-pressed='true'],
.switch > button[aria-pressed='true']:hover {
  border-color: var(--border-strong);
  background: var(--surface);
  color: var(--text);
}
</style>
