import { reactive } from 'vue';
import { messageOf } from '../../src-shared/text/errors.ts';

export interface Action<Args extends unknown[]> {
  /** Never rejects: a failure goes to `error`. It does nothing while an earlier call is under way. */
  run(...args: Args): Promise<void>;
  busy: boolean;
  error: string | null;
}

/** The state of something that the user sets off, for showing beside its button. */
export function useAction<Args extends unknown[]>(work: (...args: Args) => Promise<unknown>): Action<Args> {
  const action: Action<Args> = reactive({ busy: false, error: null, run });

  async function run(...args: Args): Promise<void> {
    if (action.busy) return;
    action.busy = true;
    action.error = null;
    try {
      await work(...args);
    } catch (error) {
      action.error = messageOf(error);
    } finally {
      action.busy = false;
    }
  }

  return action;
}
