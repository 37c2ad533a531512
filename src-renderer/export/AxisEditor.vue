<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import type { Axis } from '../../src-shared/figures/figure.ts';
import FormField from '../components/FormField.vue';
import NumberField from '../components/NumberField.vue';
import OptionalText from './OptionalText.vue';

/** `axis` is as it would be without edits. An end that is left empty keeps its value there. */
const { axis } = defineProps<{ name: 'x' | 'y'; axis: Axis }>();
const label = defineModel<string>('label');
const range = defineModel<[number, number]>('range');

const short = (value?: number): number | undefined => value && Number(value.toPrecision(6));
const ends = reactive({ from: short(range.value?.[0]), to: short(range.value?.[1]) });
const whole = computed<[number, number]>(() => [ends.from ?? axis.min, ends.to ?? axis.max]);
const isBackwards = computed(() => whole.value[0] >= whole.value[1]);

watch(ends, ({ from, to }) => {
  range.value = (from ?? to) === undefined || isBackwards.value ? undefined : whole.value;
});
</script>

<template>
  <div class="axis">
    <FormField v-slot="{ control }" :label="`${name} label`" :class="{ whole: axis.categories }">
      <OptionalText v-model="label" v-bind="control" :placeholder="axis.label" />
    </FormField>
    <template v-if="!axis.categories">
      <NumberField
        v-model="ends.from"
        :label="`${name} from`"
        placeholder="auto"
        optional
        :positive="axis.scale === 'log'"
      />
      <NumberField
        v-model="ends.to"
        :label="`${name} to`"
        placeholder="auto"
        optional
        :positive="axis.scale === 'log'"
      />
    </template>
    <p v-if="isBackwards" class="whole small error" role="alert">
      The end of the axis must be greater than its start.
    </p>
  </div>
</template>

<style scoped>
.axis {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 70px 70px;
  gap: 4px 8px;
}

.whole {
  grid-column: 1 / -1;
}

.error {
  color: var(--danger);
}
</style>
