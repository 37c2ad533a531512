import type { Api } from '../../src-shared/api/contract.ts';
import { openContext, type LabContext, type LabOptions } from '../experiments/context.ts';
import type { Drivers } from '../experiments/driver.ts';
import { localCalls, type LocalCalls } from './local.ts';

/** All that a host may do with experiments and their database. */
export interface Lab extends Api, LocalCalls {}

export const DRIVERS: Drivers = {
  tune: async () => (await import('../tuning/driver.ts')).tuneDriver,
};

export function labOf(context: LabContext): Lab {
  // The handlers load with the first call, so a command that makes none starts sooner.
  let caller: Promise<Api['call']> | undefined;
  return {
    ...localCalls(context),
    subscribe: context.subscribe,
    async call(name, request) {
      caller ??= import('./handlers.ts').then(({ callerOf }) => callerOf(context));
      return (await caller)(name, request);
    },
  };
}

export function openLab(options?: LabOptions): Lab {
  return labOf(openContext(DRIVERS, options));
}
