import { onScopeDispose } from 'vue';
import type { LabEvent } from '../../src-shared/api/contract.ts';
import { host } from '../host/index.ts';

/** Listens to the lab for as long as the calling component lives. */
export function useLabEvents(listener: (event: LabEvent) => void): void {
  onScopeDispose(host.subscribe(listener));
}

/**
 * Calls `listener` whenever one of the experiments, or its traces, may have changed. Mere progress calls it at most
 * once in `progressMs`; the end of a sweep always does.
 */
export function useExperimentChanges(
  ids: () => number[],
  listener: () => void,
  { progressMs = 0 } = {},
): void {
  let lastCall = Date.now();
  useLabEvents((event) => {
    if (event.type === 'transfer' || event.type === 'solving') return;
    if (event.type === 'experiment' && !ids().includes(event.experiment.id)) return;
    if (
      event.type === 'progress' &&
      (!ids().includes(event.progress.id) || Date.now() - lastCall < progressMs)
    )
      return;
    lastCall = Date.now();
    listener();
  });
}
