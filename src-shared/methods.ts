import * as z from 'zod';

const sampling = z.enum(['uniform', 'shuffle', 'smoothness', 'weights']).default('uniform');
const table = z.enum(['zeros', 'gradients']).default('zeros');
const probability = z.number().positive().max(1);

/** A method and its settings. Those that default to a function of n stay optional until n is known. */
export const methodSchema = z.discriminatedUnion('name', [
  z.strictObject({ name: z.literal('svag'), sampling, table }),
  z.strictObject({
    name: z.literal('asvag'),
    epsilon: z.number().positive().default(1e-8),
    /** Multiply the step by 2L times the theorems' bound for the current θ. */
    scaleStep: z.boolean().default(false),
    sampling,
    table,
  }),
  /** `stage` counts iterations; the default is 2n. */
  z.strictObject({ name: z.literal('svrg'), stage: z.int().positive().optional(), sampling, table }),
  z.strictObject({ name: z.literal('l-svrg'), q: probability.optional(), sampling, table }),
  z.strictObject({ name: z.literal('il-svrg'), q: probability.optional(), sampling, table }),
  z.strictObject({
    name: z.literal('q-saga'),
    q: z.int().positive().default(1),
    replacement: z.boolean().default(false),
    sampling,
    table,
  }),
  /** The step at iteration k is λ/(1 + decay·k/n). */
  z.strictObject({ name: z.literal('sgd'), decay: z.number().nonnegative().default(0), sampling }),
]);

export type Method = z.output<typeof methodSchema>;
export type MethodName = Method['name'];
/** A method as it is written: its name alone, or an object with some of its settings. */
export type MethodInput = z.input<typeof methodSchema> | MethodName;
export type MethodNamed<Name extends MethodName> = Extract<Method, { name: Name }>;

export const METHOD_TITLES: Record<MethodName, string> = {
  svag: 'SVAG',
  asvag: 'Adaptive SVAG',
  svrg: 'SVRG',
  'l-svrg': 'L-SVRG',
  'il-svrg': 'IL-SVRG',
  'q-saga': 'q-SAGA',
  sgd: 'SGD',
};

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
