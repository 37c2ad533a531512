<script setup lang="ts">
import { computed } from 'vue';
import { EDIT_LIMITS, type Edits, type Finish } from '../../src-shared/figures/edits.ts';
import type { ExportedFile } from '../../src-shared/figures/exports.ts';
import type { Picture } from '../../src-shared/figures/figure.ts';
import CheckField from '../components/CheckField.vue';
import FormField from '../components/FormField.vue';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import { useFields } from '../composables/use-fields.ts';
import type { Query } from '../composables/use-query.ts';
import AxisEditor from './AxisEditor.vue';
import FigurePreview from './FigurePreview.vue';
import { FONT_CHOICES, PLACES, WIDTHS } from './layout-options.ts';
import OptionalText from './OptionalText.vue';
import SeriesEditor from './SeriesEditor.vue';

/** `plain` is the figure without any edits, and `preview` the edited one as SVG. */
const { plain } = defineProps<{ plain: Picture; preview: Query<ExportedFile> }>();
const model = defineModel<Finish>({ required: true });
const finish = useFields(model);
const whole = computed<Edits>({ get: () => finish.edits ?? {}, set: (edits) => (finish.edits = edits) });
const edits = useFields(whole);

/** In an overview, the labels and ranges are those of the curves. */
const panel = computed(() => plain.panels[plain.panels.length - 1]);
</script>

<template>
  <div class="figure-editor">
    <div class="stack settings">
      <slot />
      <FormField
        v-slot="{ control }"
        label="Title"
        hint="In any title, label or name, $…$ is mathematics: $\lambda_k$."
      >
        <OptionalText v-model="edits.title" v-bind="control" placeholder="None" />
      </FormField>
      <SeriesEditor v-model="whole" :legend="plain.legend" />
      <AxisEditor v-model:label="edits.xLabel" v-model:range="finish.xRange" name="x" :axis="panel.x" />
      <AxisEditor v-model:label="edits.yLabel" v-model:range="finish.yRange" name="y" :axis="panel.y" />
      <div class="pairs">
        <SelectField v-model="edits.width" label="Width" :options="WIDTHS" />
        <NumberField
          v-model="edits.height"
          label="Height in mm"
          placeholder="auto"
          optional
          v-bind="EDIT_LIMITS.height"
        />
        <SelectField v-model="edits.legend" label="Legend position" :options="PLACES" />
        <SelectField v-model="edits.font" label="Font" :options="FONT_CHOICES" />
        <NumberField
          v-if="plain.panels.length > 1"
          v-model="edits.columns"
          label="Columns of panels"
          placeholder="auto"
          optional
          integer
          v-bind="EDIT_LIMITS.columns"
        />
      </div>
      <CheckField
        v-if="plain.panels.some(({ tolerance }) => tolerance)"
        label="Show the tolerance line"
        :model-value="edits.toleranceLine ?? true"
        @update:model-value="edits.toleranceLine = $event && undefined"
      />
    </div>
    <FigurePreview :query="preview" />
  </div>
</template>

<style scoped>
.figure-editor {
  display: grid;
  grid-template-columns: 350px minmax(0, 1fr);
  gap: 14px;
  height: min(600px, 100vh - 165px);
}

.settings {
  gap: 8px;
  margin: -3px;
  padding: 3px 9px 3px 3px;
  overflow-y: auto;
}

.pairs {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 8px;
}

:global(dialog.wide.card:has(.figure-editor)) {
  width: 1100px;
}
</style>
