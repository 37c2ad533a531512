import { reactive } from 'vue';
import { detailOf } from '../../src-shared/text/errors.ts';
import type { Message } from '../../src-shared/text/messages.ts';
import { inAppWords } from '../host/app-words.ts';

export interface Action<Args extends unknown[]> {
  /** Never rejects: a failure goes to `error`. It does nothing while an earlier call is under way. */
  run(...args: Args): Promise<void>;
  busy: boolean;
  error: string | null;
  errorDetail: Message | null;
}

/** The state of something that the user sets off, for showing beside its button. */
export function useAction<Args extends unknown[]>(work: (...args: Args) => Promise<unknown>): Action<Args> {
  const action: Action<Args> = reactive({ busy: false, error: null, errorDetail: null, run });

  async function run(...args: Args): Promise<void> {
    if (action.busy) return;
    action.busy = true;
    action.error = action.errorDetail = null;
    try {
      await work(...args);
    } catch (error) {
      action.errorDetail = detailOf(error);
      action.error = inAppWords(action.errorDetail);
    } finally {
      action.busy = false;
    }
  }

  return action;
}
