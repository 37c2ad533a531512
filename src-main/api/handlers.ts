import { routes, type Api, type RouteName, type Routes } from '../../src-shared/api/contract.ts';
import type { Handlers } from '../../src-shared/api/route.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { validate } from '../../src-shared/text/validation.ts';
import type { LabContext } from '../experiments/context.ts';
import { comparisonHandlers } from './comparisons.ts';
import { datasetHandlers } from './datasets.ts';
import { experimentHandlers } from './experiments.ts';
import { paperHandlers } from './paper.ts';
import { mapHandlers } from './maps.ts';
import { tuningHandlers } from './tuning.ts';
import { studyHandlers } from './studies.ts';
import { optimumHandlers } from './optima.ts';
import { codeHandlers } from './code.ts';
import { modelHandlers } from './models.ts';

/** One handler for each route. Each request is validated here, as it may come from anywhere. */
export function callerOf(context: LabContext): Api['call'] {
  const handlers: Handlers<Routes> = {
    ...codeHandlers(context),
    ...comparisonHandlers(context),
    ...datasetHandlers(context),
    ...experimentHandlers(context),
    ...paperHandlers(context),
    ...studyHandlers(context),
    ...mapHandlers(context),
    ...modelHandlers(context),
    ...optimumHandlers(context),
    ...tuningHandlers(context),
  };

  async function call(name: RouteName, request: unknown): Promise<unknown> {
    if (!Object.hasOwn(routes, name))
      throw new InputError(`There is no route called ${JSON.stringify(name)}.`);
    const handle = handlers[name] as (request: unknown) => unknown;
    return handle(validate(routes[name].request, request));
  }

  return call as Api['call'];
}
