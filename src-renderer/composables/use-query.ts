import { promiseTimeout } from '@vueuse/core';
import { computed, onScopeDispose, ref, shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import type { Request, Result, RouteName } from '../../src-shared/api/contract.ts';
import { detailOf } from '../../src-shared/text/errors.ts';
import type { Message } from '../../src-shared/text/messages.ts';
import { host } from '../host/index.ts';
import { inAppWords } from '../host/app-words.ts';

export interface Query<Data> {
  /** The latest answer. It stays while the next one loads, so that views do not flicker. */
  data: ShallowRef<Data | undefined>;
  error: Readonly<Ref<string | null>>;
  errorDetail: ShallowRef<Message | null>;
  /** Whether the current request has no answer yet. */
  loading: Ref<boolean>;
  /** Asks again. Calls that come while an answer is due, or just after it, are folded into one. */
  reload(): void;
}

/** The lab answers on one thread, which a live view must not keep busy: it rests this many times as long. */
const REST_FACTOR = 3;
const LONGEST_REST_MS = 5000;

/** Keeps the answer to a route up to date with a reactive request. A null request asks nothing. */
export function useQuery<Name extends RouteName>(
  name: Name,
  request: () => Request<Name> | null,
  { debounceMs = 0 } = {},
): Query<Result<Name>> {
  const data = shallowRef<Result<Name>>();
  const errorDetail = shallowRef<Message | null>(null);
  const error = computed(() => errorDetail.value && inAppWords(errorDetail.value));
  const loading = ref(false);
  let due: { again: boolean } | null = null;
  let lastCostMs = 0;

  /** One slow answer may be chance, and a first one pays for cold code, so it takes two to earn a long rest. */
  function rest(costMs: number): Promise<void> {
    const usualMs = Math.min(costMs, lastCostMs);
    lastCostMs = costMs;
    return promiseTimeout(Math.min(REST_FACTOR * usualMs, LONGEST_REST_MS));
  }

  async function ask(): Promise<void> {
    const asked = request();
    if (asked === null) return;
    const mine = (due = { again: false });
    const askedAt = performance.now();
    const outcome = await host.call(name, asked).then(
      (answer) => ({ answer, message: null }),
      (cause: unknown) => ({ answer: undefined, message: detailOf(cause) }),
    );
    if (due !== mine) return;
    data.value = outcome.answer;
    errorDetail.value = outcome.message;
    loading.value = false;
    if (!outcome.message) await rest(performance.now() - askedAt);
    if (due !== mine) return;
    due = null;
    if (mine.again) await ask();
  }

  function reload(): void {
    if (due) due.again = true;
    else void ask();
  }

  watch(
    () => JSON.stringify(request()),
    (_key, previous, onCleanup) => {
      due = null;
      errorDetail.value = null;
      loading.value = request() !== null;
      if (!loading.value) data.value = undefined;
      const timer = setTimeout(ask, previous === undefined ? 0 : debounceMs);
      onCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );
  onScopeDispose(() => (due = null));

  return { data, error, errorDetail, loading, reload };
}
