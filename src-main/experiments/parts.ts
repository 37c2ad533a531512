import type { LabEvent } from '../../src-shared/api/contract.ts';
import type { Store } from '../store/store.ts';
import type { Drivers } from './driver.ts';
import type { Problems } from './problems.ts';
import type { Trust } from './trust.ts';

export interface QueueParts {
  store: Store;
  problems: Problems;
  trust: Trust;
  drivers: Drivers;
  workers: number;
  /** Once it aborts, nothing more is queued. */
  signal: AbortSignal;
  /** Throws what a listener throws. */
  emit(event: LabEvent): void;
}
