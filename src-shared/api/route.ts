import type { z } from 'zod';

/** One call of the API: the schema of its argument, and the type of its answer, which is plain JSON. */
export interface Route<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  request: Schema;
  /** Never set: it only carries the type. */
  result?: Result;
}

export function route<Result>(): <Schema extends z.ZodType>(request: Schema) => Route<Schema, Result> {
  return (request) => ({ request });
}

export type ResultOf<R> = R extends Route<z.ZodType, infer Result> ? Result : never;

/** What implements a group of routes. It gets requests that are already validated. */
export type Handlers<Routes extends Record<string, Route>> = {
  [Name in keyof Routes]: (
    request: z.output<Routes[Name]['request']>,
  ) => ResultOf<Routes[Name]> | Promise<ResultOf<Routes[Name]>>;
};
