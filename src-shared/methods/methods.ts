import * as z from 'zod';
import { codeName, settingsOf, versionOf } from '../text/code.ts';
import { asvag, svag } from './svag.ts';
import type { Description, Sampling } from './description.ts';
import { describeFile, fileMethodSchema } from './file.ts';
import { CATALOGUE } from './catalogue.ts';
import { fista, gd, qSaga, sgd } from './baselines.ts';
import { ilSvrg, lSvrg } from './loopless.ts';
import { page, sarah } from './recursive.ts';
import { svrg } from './svrg.ts';

export { batchOf } from './description.ts';

const BUILT_IN = [svag, asvag, svrg, lSvrg, ilSvrg, qSaga, sgd, gd, fista, sarah, page];

const NAMED = [...BUILT_IN, ...CATALOGUE];

type Schema = (typeof NAMED)[number]['schema'] | typeof fileMethodSchema;

/** A method and its settings. Those that default to a function of n stay optional until n is known. */
export const methodSchema = z.discriminatedUnion('name', [
  ...(NAMED.map(({ schema }) => schema) as [Schema, ...Schema[]]),
  fileMethodSchema,
]);

export type SettingValue = number | string | boolean;

/** What an entry of a sweep's `methods` may have beside the method's settings and `step`; see sweeps/entries.ts. */
type Entry<Values, Thetas> = {
  theta?: Thetas;
  label?: string;
  grid?: Record<string, Values>;
  tune?: Record<string, Values>;
};

/** The full-gradient methods draw no rows, and have no `sampling`. */
export type Method = z.output<typeof methodSchema> & { sampling?: Sampling } & Entry<
    SettingValue[],
    (number | string)[]
  >;
/** The name of a method that comes with the lab. The kernel runs a built-in one; the others are the catalogue's files. */
export type MethodName = Exclude<Method['name'], 'file'>;
export type CatalogueName = z.output<(typeof CATALOGUE)[number]['schema']>['name'];
export type BuiltInName = Exclude<MethodName, CatalogueName>;
/** A method as it is written: its name alone, or an object with some of its settings, or with its `file`. */
export type MethodInput =
  | MethodName
  | Alias
  | ((
      | WithFormulas<z.input<typeof methodSchema>>
      | Omit<z.input<typeof fileMethodSchema>, 'name'>
      | (Omit<WithFormulas<z.input<typeof svag.schema>>, 'name'> & { name: Alias })
    ) &
      Entry<SettingValue | SettingValue[], number | string | (number | string)[]>);
type Alias = 'saga' | 'sag';
type WithFormulas<One> = { [Key in keyof One]: number extends One[Key] ? One[Key] | string : One[Key] };
export type MethodNamed<Name extends Method['name']> = Extract<Method, { name: Name }>;

const DESCRIPTIONS = Object.fromEntries(
  NAMED.map((one) => [one.schema.shape.name.value, one as Description]),
);

export const METHOD_TITLES = Object.fromEntries(
  Object.entries(DESCRIPTIONS).map(([name, { title }]) => [name, title]),
) as Record<MethodName, string>;

export function descriptionOf(method: Method): Description {
  return method.name === 'file' ? describeFile(method) : DESCRIPTIONS[method.name];
}

export const BUILT_IN_NAMES = BUILT_IN.map(({ schema }) => schema.shape.name.value);
export const CATALOGUE_NAMES = CATALOGUE.map(({ schema }) => schema.shape.name.value);

export const isInCatalogue = (name: string): name is CatalogueName => Boolean(DESCRIPTIONS[name]?.isFile);

/** Whether it steps in JavaScript, from the user's file or the catalogue's. */
export function isMethodFile(method: Method): method is MethodNamed<'file' | CatalogueName> {
  return method.name === 'file' || isInCatalogue(method.name);
}

export const takesStep = (method: Method): boolean => descriptionOf(method).step !== 'none';

/** What a table's `method` column holds: "svag", or a file's name without its extension. */
export function methodName(method: Method): string {
  return method.name === 'file' ? codeName(method) : method.name;
}

export function takesTheta(method: Method): boolean {
  return descriptionOf(method).theta === 'swept';
}

export const samplingOf = ({ sampling }: Method): Sampling => sampling ?? 'uniform';

/** Whether the count of gradient evaluations is the count of iterations. */
export function evaluatesOnce(method: Method): boolean {
  return Boolean(descriptionOf(method).evaluatesOnce) && !('table' in method && method.table === 'gradients');
}

const ENTRY_KEYS = ['step', 'theta', 'label', 'grid', 'tune'];

/** The method and its settings alone, as a series holds it. */
export function bareMethod(entry: Method): Method {
  if (!ENTRY_KEYS.some((key) => key in entry)) return entry;
  return Object.fromEntries(Object.entries(entry).filter(([key]) => !ENTRY_KEYS.includes(key))) as Method;
}

/** The settings of a method that differ from its defaults, in the schema's order. A file's are all of its own. */
export function changedSettings(method: Method): [string, string | number | boolean][] {
  if (method.name === 'file') {
    const { sampling } = method;
    return sampling === 'uniform' ? settingsOf(method) : [...settingsOf(method), ['sampling', sampling]];
  }
  const defaults: Record<string, unknown> = { ...methodSchema.parse({ name: method.name }), batch: 1 };
  return Object.entries(methodSchema.parse(bareMethod(method))).filter(
    ([key, value]) => value !== undefined && value !== defaults[key],
  );
}

const ids = new WeakMap<Method, string>();

/**
 * One spelling for each method and settings: "svag", "q-saga(q=4)", "heavy-ball@5f0c…(momentum=0.5)". It is
 * remembered, as every run's key has it.
 */
export function methodId(method: Method): string {
  let id = ids.get(method);
  if (id === undefined) {
    const name = method.name === 'file' ? `${codeName(method)}@${versionOf(method)}` : method.name;
    const settings = changedSettings(method).map(([key, value]) => `${key}=${value}`);
    id = settings.length ? `${name}(${settings.join(' ')})` : name;
    ids.set(method, id);
  }
  return id;
}

/** The method with the `name` that a file's may lack, for the schema. */
export function spelledOut(value: MethodInput): unknown {
  if (typeof value === 'string')
    return /\.m?js$/i.test(value) ? { name: 'file', file: value } : { name: value };
  return value && typeof value === 'object' && 'file' in value ? { name: 'file', ...value } : value;
}
