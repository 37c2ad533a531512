<script setup lang="ts">
import { ref, useId, useTemplateRef } from 'vue';

/** `label` names the panel, and also the button when that is only an icon. */
defineProps<{ label: string; iconOnly?: boolean }>();
defineSlots<{ button(): unknown; default(props: { close(): void }): unknown }>();

const id = useId();
const panel = useTemplateRef('panel');
/** Each row of a table has a menu, so content exists only from just before opening until after closing. */
const isOpen = ref(false);

function close(): void {
  panel.value?.hidePopover();
}
</script>

<template>
  <button
    type="button"
    :class="{ quiet: iconOnly }"
    :popovertarget="id"
    :aria-label="iconOnly ? label : undefined"
    :style="{ anchorName: `--${id}` }"
  >
    <slot name="button" />
  </button>
  <div
    :id="id"
    ref="panel"
    popover
    class="card"
    role="group"
    :aria-label="label"
    :style="{ positionAnchor: `--${id}` }"
    @beforetoggle="isOpen = true"
    @toggle="isOpen = ($event as ToggleEvent).newState === 'open'"
  >
    <slot v-if="isOpen" :close="close" />
  </div>
</template>

<style scoped>
[popover] {
  padding: 5px;
  box-shadow: var(--shadow);
  color: inherit;
}

@supports (position-area: bottom) {
  [popover] {
    inset: auto;
    margin: 4px 0;
    position-area: bottom span-left;
    position-try-fallbacks: flip-block, flip-inline;
  }
}
</style>
