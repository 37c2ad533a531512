import { routes, type Api, type RouteName, type Routes } from '../src-shared/api/contract.ts';
import type { Handlers } from '../src-shared/api/route.ts';
import { InputError } from '../src-shared/errors.ts';
import { validate } from '../src-shared/validation.ts';
import { openContext, type LabContext, type LabOptions } from './services/context.ts';
import { comparisonHandlers } from './services/comparisons.ts';
import { datasetHandlers } from './services/datasets.ts';
import { experimentHandlers } from './services/experiments.ts';
import { theoryHandlers } from './services/theory.ts';
import { tuningHandlers } from './services/tuning.ts';

export interface Lab extends Api {
  context: LabContext;
  /** Whether a sweep of this process is running or queued. */
  isBusy(): boolean;
  /** Leaves unfinished experiments interrupted, ready to resume. */
  close(): Promise<void>;
}

/** The API, implemented once for every host. Each request is validated here, as it may come from anywhere. */
export function openLab(options?: LabOptions): Lab {
  const context = openContext(options);
  const handlers: Handlers<Routes> = {
    ...comparisonHandlers(context),
    ...datasetHandlers(context),
    ...experimentHandlers(context),
    ...theoryHandlers(context),
    ...tuningHandlers(context),
  };

  async function call(name: RouteName, request: unknown): Promise<unknown> {
    if (!Object.hasOwn(routes, name))
      throw new InputError(`There is no route called ${JSON.stringify(name)}.`);
    const handle = handlers[name] as (request: unknown) => unknown;
    return handle(validate(routes[name].request, request));
  }

  const { subscribe, isBusy, close } = context;
  return { call: call as Api['call'], subscribe, isBusy, close, context };
}
