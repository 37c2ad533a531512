import { onScopeDispose } from 'vue';
import type { LabEvent } from '../../src-shared/api/contract.ts';
import { host } from '../host/index.ts';

/** Listens to the lab for as long as the calling component lives. */
export function useLabEvents(listener: (event: LabEvent) => void): void {
  onScopeDispose(host.subscribe(listener));
}

/** Calls `listener` whenever one of the experiments, or its traces, may have changed. */
export function useExperimentChanges(ids: () => number[], listener: () => void): void {
  useLabEvents((event) => {
    if (event.type === 'transfer') return;
    if (event.type === 'refresh') return listener();
    const { id } = event.type === 'progress' ? event.progress : event.experiment;
    if (ids().includes(id)) listener();
  });
}
