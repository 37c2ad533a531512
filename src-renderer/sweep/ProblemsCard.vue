<script setup lang="ts">
import { LayoutGrid, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Problem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { problemLabels } from '../../src-shared/sweeps/study.ts';
import SelectField from '../components/SelectField.vue';
import ProblemForm from '../problem/ProblemForm.vue';
import StudyDialog from './StudyDialog.vue';
import { withProblem } from './vary.ts';

const problems = defineModel<Problem[]>({ required: true });
/** The problem whose fields are shown, and its facts. */
const shown = defineModel<number>('shown', { required: true });
const facts = defineModel<ProblemFacts | null>('facts', { required: true });

const isVarying = ref(false);
const options = computed(() =>
  problemLabels(problems.value).map((label, at) => ({ value: String(at), label })),
);

function choose(chosen: Problem[]): void {
  problems.value = chosen;
  isVarying.value = false;
}
</script>

<template>
  <section class="card stack">
    <div class="row heading">
      <h2>{{ problems.length > 1 ? `Study of ${problems.length} problems` : 'Problem' }}</h2>
      <button type="button" class="quiet push" @click="isVarying = true">
        <LayoutGrid aria-hidden="true" />{{
          problems.length > 1 ? 'Edit the study…' : 'Study several problems…'
        }}
      </button>
    </div>
    <div v-if="problems.length > 1" class="chooser">
      <SelectField
        :model-value="String(shown)"
        label="Show the settings of"
        :options="options"
        @update:model-value="shown = Number($event)"
      />
      <button type="button" @click="problems = problems.toSpliced(shown, 1)">
        <X aria-hidden="true" />Remove
      </button>
    </div>
    <ProblemForm
      v-model:facts="facts"
      for-comparison
      :model-value="problems[shown]"
      @update:model-value="problems = withProblem(problems, shown, $event)"
    />
    <p v-if="problems.length > 1" class="small muted">
      These settings apply to this problem only. A hold-out applies to all problems of the study.
    </p>
    <StudyDialog v-if="isVarying" :problems="problems" @choose="choose" @close="isVarying = false" />
  </section>
</template>

<style scoped>
.heading {
  margin: -6px -7px -6px 0;
}

.chooser {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 8px;
  align-items: end;
  padding-bottom: var(--gap);
  border-bottom: 1px solid var(--border);
}
</style>
