import { shallowRef } from 'vue';
import type { SavedComparison } from '../../src-shared/figures/comparison.ts';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import type { HeldCode } from '../../src-shared/sweeps/held-code.ts';

type Subject =
  /** Whether to delete experiments that saved comparisons use. */
  | { type: 'delete'; experiments: ExperimentSummary[]; comparisons: SavedComparison[] }
  /** Whether to let someone else's code run. */
  | { type: 'code'; code: HeldCode[] };

/** What `QuestionDialog` is asking. */
export const question = shallowRef<(Subject & { answer(isYes: boolean): void }) | null>(null);

export async function ask(subject: Subject): Promise<boolean> {
  const isYes = await new Promise<boolean>((answer) => (question.value = { ...subject, answer }));
  question.value = null;
  return isYes;
}
