import type { Failure } from '../../src-shared/text/errors.ts';

/** Work that happens off the lab's thread. Its code is loaded only in the thread that runs it. */
export interface Job<Request = never, Update = unknown, Result = unknown> {
  name: string;
  load(): Promise<{ job(request: Request, update: (value: Update) => void): Result | Promise<Result> }>;
}

/** `load` imports a module that exports `job(request, update)`. The worker's entry must list the result. */
export function defineJob<Request, Result, Update>(
  name: string,
  load: Job<Request, Update, Result>['load'],
): Job<Request, Update, Result> {
  return { name, load };
}

export type Reply =
  | { type: 'update'; value: unknown }
  | { type: 'result'; value: unknown }
  | { type: 'error'; failure: Failure };
