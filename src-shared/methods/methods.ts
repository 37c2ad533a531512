import * as z from 'zod';
import { asvag } from './asvag.ts';
import type { Description } from './description.ts';
import { ilSvrg, lSvrg } from './loopless.ts';
import { qSaga } from './q-saga.ts';
import { sgd } from './sgd.ts';
import { svag } from './svag.ts';
import { svrg } from './svrg.ts';

const BUILT_IN = [svag, asvag, svrg, lSvrg, ilSvrg, qSaga, sgd];

type Schema = (typeof BUILT_IN)[number]['schema'];

/** A method and its settings. Those that default to a function of n stay optional until n is known. */
export const methodSchema = z.discriminatedUnion(
  'name',
  BUILT_IN.map(({ schema }) => schema) as [Schema, ...Schema[]],
);

export type Method = z.output<typeof methodSchema>;
export type MethodName = Method['name'];
/** A method as it is written: its name alone, or an object with some of its settings. */
export type MethodInput = z.input<typeof methodSchema> | MethodName;
export type MethodNamed<Name extends MethodName> = Extract<Method, { name: Name }>;

const DESCRIPTIONS = Object.fromEntries(
  BUILT_IN.map((one) => [one.schema.shape.name.value, one as Description]),
);

export const METHOD_TITLES = Object.fromEntries(
  Object.entries(DESCRIPTIONS).map(([name, { title }]) => [name, title]),
) as Record<MethodName, string>;

export function descriptionOf({ name }: Pick<Method, 'name'>): Description {
  return DESCRIPTIONS[name];
}

export function takesTheta(method: Pick<Method, 'name'>): boolean {
  return descriptionOf(method).theta === 'swept';
}

/** Whether the count of gradient evaluations is the count of iterations. */
export function evaluatesOnce(method: Method): boolean {
  return Boolean(descriptionOf(method).evaluatesOnce) && !('table' in method && method.table === 'gradients');
}

/** The settings of a method that differ from its defaults, in the schema's order. */
export function changedSettings(method: Method): [string, string | number | boolean][] {
  const defaults: Record<string, unknown> = methodSchema.parse({ name: method.name });
  return Object.entries(methodSchema.parse(method)).filter(([key, value]) => value !== defaults[key]);
}

const ids = new WeakMap<Method, string>();

/** One spelling for each method and settings: "svag", "q-saga(q=4)". It is remembered, as every run's key has it. */
export function methodId(method: Method): string {
  let id = ids.get(method);
  if (id === undefined) {
    const settings = changedSettings(method).map(([key, value]) => `${key}=${value}`);
    id = settings.length ? `${method.name}(${settings.join(' ')})` : method.name;
    ids.set(method, id);
  }
  return id;
}
