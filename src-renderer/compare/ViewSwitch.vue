<script setup lang="ts">
import { ChevronDown } from '@lucide/vue';
import { computed } from 'vue';
import type { Comparison, View } from '../../src-shared/figures/comparison.ts';
import type { Figure } from '../../src-shared/figures/figure.ts';
import PopoverButton from '../components/PopoverButton.vue';

/** With more views than this, the last tab is a menu of the rest. */
const MOST_TABS = 3;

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
      hint: 'The cost of each step size, beside the curves of the best ones',
      view: 'overview',
      isOfUse: hasSteps && hasRivals && problems === 1,
    },
    { label: 'Curves', hint: 'The convergence curve of every series', view: 'traces', isOfUse: true },
    {
      label: 'Profile',
      hint: 'The performance profile over all problems',
      view: 'profile',
      isOfUse: problems > 1 && hasRivals,
    },
    {
      label: 'Best steps',
      hint: 'Only the curves with the best step size',
      view: 'traces',
      bestSteps: true,
      isOfUse: hasSteps,
    },
    {
      label: 'Landscape',
      hint: 'A heat map of the cost over two settings',
      view: 'landscape',
      isOfUse: hasSteps || hasTwoSettings,
    },
    {
      label: 'Cost',
      hint: 'The cost of reaching the tolerance, with confidence intervals',
      view: 'cost',
      isOfUse: hasRivals,
    },
  ];
  return all.filter((choice) => choice.isOfUse || isChosen(choice));
});

const tabs = computed(() =>
  choices.value.length > MOST_TABS ? choices.value.slice(0, MOST_TABS - 1) : choices.value,
);
const others = computed(() => choices.value.slice(tabs.value.length));
const otherChosen = computed(() => others.value.find(isChosen));

function choose({ view, bestSteps }: Choice): void {
  emit('choose', { view, bestSteps });
}
</script>

<template>
  <div
    v-if="choices.length > 1"
    class="switch"
    :class="{ other: otherChosen }"
    role="group"
    aria-label="View"
  >
    <button
      v-for="choice in tabs"
      :key="choice.label"
      class="quiet"
      :title="choice.hint"
      :aria-pressed="isChosen(choice)"
      @click="choose(choice)"
    >
      {{ choice.label }}
    </button>
    <PopoverButton v-if="others.length" label="Other views">
      <template #button>{{ otherChosen?.label ?? 'Other views' }}<ChevronDown aria-hidden="true" /></template>
      <template #default="{ close }">
        <button
          v-for="choice in others"
          :key="choice.label"
          class="quiet item"
          :aria-label="choice.label"
          :aria-description="choice.hint"
          :aria-current="isChosen(choice)"
          @click="(choose(choice), close())"
        >
          {{ choice.label }}<span class="small muted">{{ choice.hint }}</span>
        </button>
      </template>
    </PopoverButton>
  </div>
</template>

<style scoped>
.switch {
  display: flex;
  padding: 2px;
  border-radius: calc(var(--radius) + 2px);
  background: var(--surface-sunken);
}

.switch > :deep(button) {
  gap: 2px;
  height: calc(var(--control-height) - 4px);
  padding: 0 9px;
  border-color: transparent;
  background: none;
  color: var(--text-muted);
}

.switch > button[aria-pressed='true'],
.switch > button[aria-pressed='true']:hover,
.switch.other > :deep([popovertarget]) {
  border-color: var(--border-strong);
  background: var(--surface);
  color: var(--text);
}

.switch > :deep([popover]) {
  position-area: bottom span-right;
}

.item {
  display: grid;
  gap: 0;
  justify-content: start;
  width: 100%;
  height: auto;
  padding-block: 5px;
  text-align: left;
}

.item[aria-current='true'] {
  color: var(--accent);
}

.item > span {
  font-weight: 400;
}
</style>
