<script setup lang="ts">
import { ref, useId, useTemplateRef } from 'vue';

/** `label` names the panel, and also the button when that is only an icon. */
defineProps<{ label: string; iconOnly?: boolean; opensRight?: boolean }>();
defineSlots<{ button(): unknown; default(props: { close(): void }): unknown }>();

const id = useId();
const panel = useTemplateRef('panel');
/** The content exists only while the panel is open, since every row of a long table has a menu. */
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
    :class="{ right: opensRight }"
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

  .right {
    position-area: bottom span-right;
  }
}
</style>
