// An entry of a sweep's `methods` is a method with its settings, and may add steps, θ values and a label of its own.
// With `grid` it stands for one series at each combination of settings, and with `tune` for the best combination.
import * as z from 'zod';
import {
  bareMethod,
  batchOf,
  descriptionOf,
  methodName,
  methodSchema,
  spelledOut,
  takesStep,
  takesTheta,
  type Method,
  type MethodInput,
  type SettingValue,
} from '../methods/methods.ts';
import { InputError } from '../text/errors.ts';
import { validate } from '../text/validation.ts';
import { evaluateFormula, isFormula, type Constants } from './formulas.ts';
import { oneOrMore, stepsSchema, thetaSchema } from './lists.ts';

/** One value for each of some settings, as the sweep wrote it. */
export type Written = Record<string, SettingValue>;

const MOST_COMBINATIONS = 1000;
const FORMULA_HINT = 'Write a number, or a formula in n, L, mu and b, such as "n/2", "1/(2n)" or "sqrt(n)"';

const valuesSchema = z
  .record(z.string(), oneOrMore(z.union([z.number(), z.string(), z.boolean()])))
  .optional();
const ENTRY = {
  theta: oneOrMore(thetaSchema).optional(),
  label: z.string().trim().min(1).max(100).optional(),
  grid: valuesSchema,
  tune: valuesSchema,
};

function isNumeric(method: Method, key: string): boolean {
  return method.name === 'file' || descriptionOf(method).fields[key]?.type === 'number';
}

/** "saga" and "sag" are SVAG at that θ. A setting that is a formula becomes a grid of one value. */
function spelledOutEntry(given: MethodInput): unknown {
  const value = spelledOut(given);
  if (typeof value !== 'object' || !value || !('name' in value)) return value;
  const isAlias = (value.name === 'saga' || value.name === 'sag') && !('theta' in value);
  const entry: Record<string, unknown> = isAlias
    ? { ...value, name: 'svag', theta: value.name }
    : { ...value };
  const plain = entry.name === 'file' ? undefined : methodSchema.safeParse({ name: entry.name }).data;
  for (const [key, text] of Object.entries(plain ? entry : {})) {
    // A number in quotes is left for the schema to refuse.
    if (typeof text !== 'string' || !plain || !isNumeric(plain, key) || !Number.isNaN(Number(text))) continue;
    entry.grid = { [key]: [text], ...(entry.grid as object) };
    Reflect.deleteProperty(entry, key);
  }
  return entry;
}

/** A tuning passes over a value that does not fit its problem, which would hide a slip such as a stage of 0. */
function fitsNoProblem({ name }: Method, key: string, value: SettingValue): boolean {
  if (name === 'file' || /L|mu|μ/.test(String(value))) return false;
  return [10, 1e4, 1e7].every((n) => {
    try {
      methodAt(methodSchema.parse({ name }), { [key]: value }, { n, L: 1, mu: 0 });
      return false;
    } catch {
      return true;
    }
  });
}

function checkEntry(entry: Method, context: z.RefinementCtx): void {
  const refuse = (path: PropertyKey[], message: string): void =>
    context.addIssue({ code: 'custom', path, message });
  for (const { path, message } of (entry.step && stepsSchema.safeParse(entry.step).error?.issues) ?? [])
    refuse(['step', ...path], message);
  if (entry.theta && entry.name !== 'file' && !takesTheta(entry))
    refuse(['theta'], `${entry.name} takes no θ`);
  if (entry.step && !takesStep(entry)) refuse(['step'], `${methodName(entry)} has no step to choose`);
  const known = Object.keys(descriptionOf(entry).fields);
  for (const part of ['grid', 'tune'] as const) {
    for (const [key, values] of Object.entries(entry[part] ?? {})) {
      if (entry.name !== 'file' && !known.includes(key)) {
        const choice = known.length ? `Its settings are ${known.join(', ')}` : 'It has none';
        refuse([part, key], `${entry.name} has no such setting. ${choice}`);
      } else if (part === 'tune' && entry.grid?.[key])
        refuse([part, key], 'this setting is also given outside "tune"');
      for (const value of isNumeric(entry, key) ? values : []) {
        if (typeof value === 'string' && !isFormula(value))
          refuse([part, key], `${JSON.stringify(value)} is not a formula. ${FORMULA_HINT}`);
        else if (part === 'tune' && fitsNoProblem(entry, key, value))
          refuse([part, key], `${JSON.stringify(value)} is outside the range of this setting`);
      }
    }
  }
  const count = Object.values({ ...entry.grid, ...entry.tune }).reduce((all, { length }) => all * length, 1);
  if (count > MOST_COMBINATIONS)
    refuse([], `its settings have ${count} combinations; the limit is ${MOST_COMBINATIONS}`);
}

const [first, ...others] = methodSchema.options.map((schema) => (schema as z.ZodObject).extend(ENTRY));

export const methodOrNameSchema = (
  z.preprocess(spelledOutEntry, z.discriminatedUnion('name', [first, ...others])) as unknown as z.ZodType<
    Method,
    MethodInput
  >
).superRefine(checkEntry);

function combinationsOf(values: Method['grid'] = {}): Written[] {
  return Object.entries(values).reduce<Written[]>(
    (all, [key, list]) => all.flatMap((written) => list.map((value) => ({ ...written, [key]: value }))),
    [{}],
  );
}

function methodAt(entry: Method, written: Written, constants: Constants): Method {
  const bare = bareMethod(entry);
  if (Object.keys(written).length === 0) return bare;
  const where = `${methodName(entry)} with ${Object.entries(written)
    .map(([key, value]) => `${key} = ${value}`)
    .join(' and ')}`;
  const valueOf = (key: string, b?: number): SettingValue | null => {
    const given = written[key];
    const value =
      typeof given === 'string' && isNumeric(entry, key)
        ? evaluateFormula(given, { ...constants, b })
        : given;
    if (typeof value !== 'number') return value;
    if (!Number.isFinite(value)) throw new InputError(`${where}: ${key} comes to ${value} on this problem.`);
    const field = entry.name === 'file' ? undefined : descriptionOf(entry).fields[key];
    return field?.type === 'number' && field.rules.integer ? Math.round(value) : value;
  };
  const b = 'batch' in written ? Number(valueOf('batch')) : batchOf(bare);
  const settings = Object.fromEntries(Object.keys(written).map((key) => [key, valueOf(key, b)]));
  if (bare.name === 'file') return { ...bare, settings: { ...bare.settings, ...settings } };
  const method: Method = validate(methodSchema, { ...bare, ...settings }, where);
  const misfit = descriptionOf(method).misfit?.(method, constants.n);
  if (misfit) throw new InputError(misfit);
  return method;
}

/** A method with all its settings as numbers, and those of them that came from a `grid` or from `tune`. */
export interface Variant {
  method: Method;
  grid: Written;
  tuned: Written;
}

/** One list for each combination of the entry's grid. It has one variant, or all that a tuning is to choose from. */
export function variantsOf(entry: Method, constants: Constants): Variant[][] {
  return combinationsOf(entry.grid).map((grid) => {
    // A tuning passes over values that do not fit this problem, such as q = 4/n on three rows, if any others do.
    const refusals: unknown[] = [];
    const variants = combinationsOf(entry.tune).flatMap((tuned) => {
      try {
        return { method: methodAt(entry, { ...grid, ...tuned }, constants), grid, tuned };
      } catch (error) {
        refusals.push(error);
        return [];
      }
    });
    if (variants.length === 0) throw refusals[0];
    return variants;
  });
}
