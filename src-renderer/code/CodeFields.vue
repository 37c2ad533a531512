<script setup lang="ts" generic="Part extends Code">
import { watch } from 'vue';
import type { Code } from '../../src-shared/text/code.ts';
import FoldedSection from '../components/FoldedSection.vue';
import CodeCheck from './CodeCheck.vue';
import { useCurrentSources, type CodeKind } from './code-files.ts';
import ParsedField from './ParsedField.vue';
import { readSettings, spellSettings } from './settings-text.ts';

defineProps<{ kind: CodeKind; example: string }>();
const code = defineModel<Part>({ required: true });
const current = useCurrentSources(() => [code.value]);

watch(current, (sources) => {
  const source = sources?.[0];
  if (typeof source === 'string' && source !== code.value.source) code.value = { ...code.value, source };
});
</script>

<template>
  <div class="stack wide code">
    <p class="small muted">
      <span class="path">{{ code.file }}</span>
      {{
        current?.[0] === null
          ? 'cannot be read now, so the source below is what runs.'
          : 'is read again when you save it. It runs with your rights.'
      }}
    </p>
    <ParsedField
      :model-value="code.settings"
      label="Settings"
      :placeholder="`None. For example, ${example}`"
      :read="readSettings"
      :spell="spellSettings"
      @update:model-value="code = { ...code, settings: $event ?? {} }"
    />
    <CodeCheck :kind="kind" :code="code" />
    <FoldedSection title="Source">
      <pre role="region" :aria-label="`Source of ${code.file}`" tabindex="0">{{ code.source }}</pre>
    </FoldedSection>
  </div>
</template>

<style scoped>
.code {
  gap: 8px;
  min-width: 0;
}

.path {
  color: var(--text);
  overflow-wrap: anywhere;
}

pre {
  max-height: 260px;
  margin: 0;
  padding: 8px 10px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  font-size: 12px;
}
</style>
