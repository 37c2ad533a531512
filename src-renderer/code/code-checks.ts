// What the form knows of the mistakes in its files of code.
import { computed, inject, provide, reactive, watchEffect, type ComputedRef, type InjectionKey } from 'vue';
import type { Request } from '../../src-shared/api/contract.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import { filesOf } from '../../src-shared/sweeps/held-code.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { fileNameOf, type Code } from '../../src-shared/text/code.ts';
import type { Message } from '../../src-shared/text/messages.ts';
import { useQuery } from '../composables/use-query.ts';
import { allowedToRun, type CodeKind } from './code-files.ts';

const DEBOUNCE_MS = 200;

const keyOf = ({ file, source, settings }: Code): string => JSON.stringify([file, source, settings]);

/** The versions of the shown files in which a trial has found no fault. */
const passed = reactive(new Set<string>());
/** The versions that ran out of time, and that the user says are only slow. */
const excused = reactive(new Set<string>());
const faults = reactive(new Map<symbol, string>());

/** Whether the form may have the problem opened, which runs its files. */
export const mayOpen = (problem: Problem): boolean =>
  filesOf(problem).every((code) => passed.has(keyOf(code)));

/** Why the form cannot be run, if one of its files has a fault. */
export const codeObstacle = computed(() => {
  const names = [...new Set(faults.values())];
  return names.length
    ? `Fix ${names.join(' and ')} first. The fault is shown beside the file, and clears when you save a good version.`
    : null;
});

const SWEEP: InjectionKey<() => Sweep | null> = Symbol('sweep');

/** Tells the method files of a form what to be tried on. Null while its problem is not known to be sound. */
export const provideTrialSweep = (sweep: () => Sweep | null): void => provide(SWEEP, sweep);

const PROBLEM_FAULT: InjectionKey<() => Message | null> = Symbol('problem fault');

const isAbout = (message: Message | null, { file }: Code): boolean =>
  message?.code === 'user-code' && message.args?.file === file;

/** Lets a problem's files show the faults that only opening it on its data finds. Returns any fault that is not theirs. */
export function provideProblemFault(
  problem: () => Problem,
  fault: () => Message | null,
): ComputedRef<Message | null> {
  provide(PROBLEM_FAULT, fault);
  return computed(() => (filesOf(problem()).some((code) => isAbout(fault(), code)) ? null : fault()));
}

export interface CodeCheckState {
  fault: ComputedRef<Message | null>;
  /** How its own trial stands. `waiting`: a method file has no problem to run on yet. */
  status: ComputedRef<
    'faulty' | 'too-slow' | 'not-allowed' | 'waiting' | 'checking' | 'refused' | 'excused' | 'passed'
  >;
  /** Why the lab would not try the file. */
  refusal: ComputedRef<string | null>;
  excuse(): void;
}

/** Checks a file whenever it or its settings change: its syntax at once, and the rest once it is allowed to run. */
export function useCodeCheck(kind: CodeKind, code: () => Code): CodeCheckState {
  const sweepOf = inject(SWEEP, () => null);
  const problemFault = inject(PROBLEM_FAULT, () => null);
  const key = computed(() => keyOf(code()));
  const isAllowed = computed(() => allowedToRun.has(code().file));

  function trialRequest(): Request<'code.try'> | null {
    if (!isAllowed.value) return null;
    const { file, source, settings } = code();
    if (kind !== 'method') return { trial: { kind, file, source, settings } };
    const sweep = sweepOf();
    if (!sweep || !mayOpen(sweep.problem)) return null;
    return { trial: { kind, method: code(), problem: sweep.problem, theta: sweep.theta, step: sweep.step } };
  }

  const parsed = useQuery('code.parse', () => {
    const { file, source } = code();
    return source === undefined ? null : { file, source };
  });
  const tried = useQuery('code.try', trialRequest, { debounceMs: DEBOUNCE_MS });

  const isTimeout = computed(() => !parsed.data.value?.fault && tried.data.value?.isTimeout);
  const isExcused = computed(() => isTimeout.value && excused.has(key.value));
  const ownFault = computed(() =>
    isExcused.value ? null : (parsed.data.value?.fault ?? tried.data.value?.fault ?? null),
  );
  const fault = computed(() => ownFault.value ?? (isAbout(problemFault(), code()) ? problemFault() : null));
  const status: CodeCheckState['status'] = computed(() => {
    if (ownFault.value) return isTimeout.value ? 'too-slow' : 'faulty';
    if (!isAllowed.value) return 'not-allowed';
    if (tried.loading.value) return 'checking';
    if (tried.error.value) return 'refused';
    return isExcused.value ? 'excused' : tried.data.value ? 'passed' : 'waiting';
  });

  const id = Symbol();
  // It runs after the queries have seen a new version, so that the version does not pass on the last one's answer.
  watchEffect(
    (onCleanup) => {
      const version = key.value;
      // A method's trial may meet a fault in one of the problem's files.
      if (fault.value) faults.set(id, fileNameOf({ file: String(fault.value.args?.file ?? code().file) }));
      if (status.value === 'passed' || status.value === 'excused') passed.add(version);
      onCleanup(() => {
        faults.delete(id);
        passed.delete(version);
      });
    },
    { flush: 'post' },
  );

  return { fault, status, refusal: computed(() => tried.error.value), excuse: () => excused.add(key.value) };
}
