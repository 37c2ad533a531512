import type { LabEvent } from '../../src-shared/api/contract.ts';
import type { Store } from '../store/store.ts';
import type { Drivers } from './driver.ts';
import type { Problems } from './problems.ts';

export interface QueueParts {
  store: Store;
  problems: Problems;
  drivers: Drivers;
  workers: number;
  /** Once it aborts, nothing more is queued. */
  signal: AbortSignal;
  emit(event: LabEvent): void;
}
