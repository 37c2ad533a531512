<script setup lang="ts">
import { ChevronDown, Plus } from '@lucide/vue';
import { computed, ref, useId, watch } from 'vue';
import type { MethodName } from '../../src-shared/methods/methods.ts';
import PopoverButton from '../components/PopoverButton.vue';
import { bestMatch, findMethods, type MethodChoice } from './method-choices.ts';

const emit = defineEmits<{ choose: [name: MethodName] }>();

const id = useId();
const search = ref('');
const groups = computed(() => findMethods(search.value));
const choices = computed(() => groups.value.flatMap((group) => group.choices));

/** The option that Enter chooses. The focus stays in the search field. */
const position = ref(0);
const active = computed(() => choices.value.at(position.value));
watch(search, () => moveTo(bestMatch(choices.value, search.value)), { flush: 'post' });

function moveTo(next: number): void {
  position.value = (next + choices.value.length) % choices.value.length || 0;
  document.getElementById(`${id}-${active.value?.name}`)?.scrollIntoView({ block: 'nearest' });
}

function choose(choice: MethodChoice | undefined, close: () => void): void {
  if (!choice) return;
  close();
  emit('choose', choice.name);
}

function reset(): void {
  search.value = '';
  position.value = 0;
}
</script>

<template>
  <PopoverButton label="Methods" opens-right>
    <template #button><Plus aria-hidden="true" />Add a method<ChevronDown aria-hidden="true" /></template>
    <template #default="{ close }">
      <div class="menu" @vue:unmounted="reset">
        <input
          v-model="search"
          role="combobox"
          aria-label="Search methods"
          placeholder="Search by name, kind or author"
          autofocus
          autocomplete="off"
          spellcheck="false"
          :aria-expanded="choices.length > 0"
          :aria-controls="id"
          :aria-activedescendant="active && `${id}-${active.name}`"
          @keydown.down.prevent="moveTo(position + 1)"
          @keydown.up.prevent="moveTo(position - 1)"
          @keydown.enter.prevent="choose(active, close)"
        />
        <div v-if="choices.length" :id="id" role="listbox" aria-label="Methods to add">
          <div v-for="{ group, choices: own } in groups" :key="group" role="group" :aria-label="group">
            <p class="field-label" aria-hidden="true">{{ group }}</p>
            <div
              v-for="choice in own"
              :id="`${id}-${choice.name}`"
              :key="choice.name"
              role="option"
              :aria-selected="choice === active"
              @mousemove="position = choices.indexOf(choice)"
              @click="choose(choice, close)"
            >
              <span class="title">{{ choice.title }}</span>
              <span class="small muted">{{ choice.summary }}</span>
            </div>
          </div>
        </div>
        <p v-else class="muted" role="status">No method matches. You can add your own as a method file.</p>
      </div>
    </template>
  </PopoverButton>
</template>

<style scoped>
.menu {
  display: flex;
  flex-direction: column;
  gap: 4px;
  width: min(540px, 80vw);
  height: min(400px, 48vh);
  padding: 3px;
}

input {
  flex: none;
}

[role='listbox'] {
  overflow-y: auto;
}

p {
  padding: 8px 8px 3px;
}

[role='option'] {
  display: grid;
  grid-template-columns: 116px 1fr;
  gap: 8px;
  align-items: baseline;
  padding: 4px 8px;
  border-radius: var(--radius);
  cursor: pointer;
  scroll-margin-top: 28px;
}

[aria-selected='true'] {
  background: var(--accent-soft);
}

.title {
  font-weight: 550;
}
</style>
