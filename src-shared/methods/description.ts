import * as z from 'zod';
import { formula, type Formula } from '../text/rich-text.ts';

/** How a setting appears in the form and in a series' label. */
export type Field = { label: string; hint?: string } & (
  | { type: 'choice'; options: Record<string, string>; inLabel(value: string): string }
  | { type: 'check'; inLabel: string }
  | {
      type: 'number';
      /** Its symbol in a label. Without one, a label has its key. */
      symbol?: Formula;
      rules: { integer?: boolean; positive?: boolean; min?: number; max?: number };
      /** For a setting that may be left out, and then follows from n and the batch's size b. */
      fallback?: { formula: string; of?(n: number, b: number): number };
    }
);

export const METHOD_GROUPS = [
  'Variance-reduced',
  'Accelerated',
  'Plain and adaptive SGD',
  'Full gradient',
] as const;

export type Need = 'dataset' | 'l2' | 'convex' | 'no-prox' | 'no-penalty';

/** All that the schema, the planner, the figures and the form know of a method. */
export interface Description<Schema extends z.ZodObject = z.ZodObject> {
  title: string;
  /** Its place in the menu of methods, and one line about it there. A user's file has neither. */
  group?: (typeof METHOD_GROUPS)[number];
  summary?: string;
  /** Set for a method of the catalogue, which runs from its file in resources/methods, and cites this paper. */
  isFile?: boolean;
  paper?: string;
  /** Set when it has no step to choose. Its series then has the step 1, which nothing reads. */
  step?: 'none';
  /** What a problem must be like for it to apply. */
  needs?: Need[];
  /** Its name and settings. Their order is part of every stored series' key, so new ones go last. */
  schema: Schema;
  /** One for each setting, in the form's order. */
  fields: Record<Exclude<keyof z.output<Schema>, 'name' | 'step'>, Field>;
  /** On a light and on a dark background. A method that takes θ has the colour of its θ instead. */
  color?: { light: string; dark: string };
  /** Whether it has one series for each θ of the sweep, or chooses θ itself and records it. */
  theta?: 'swept' | 'adaptive';
  /** Whether an iteration is one gradient evaluation, apart from any starting table. */
  evaluatesOnce?: boolean;
  /** Set when it keeps no table y₁ … yₙ, and so has no `tableResidual`. */
  isTableless?: boolean;
  /** The setting that a comparison tunes beside the step, with the values to try for mini-batches of b rows. Where the batch varies, b is the letter. */
  mainSetting?(b: number | 'b'): Record<string, (number | string)[]>;
  /** Why these settings do not fit n rows, if so. */
  misfit?(method: z.output<Schema>, n: number): string | undefined;
}

export function describe<Schema extends z.ZodObject>(description: Description<Schema>): Description<Schema> {
  return description;
}

export const sampling = z
  .enum(['uniform', 'shuffle', 'smoothness', 'weights', 'cyclic', 'shuffle-once'])
  .default('uniform');
const table = z.enum(['zeros', 'gradients']).default('zeros');

const batch = z.int().positive().optional();
/** A method's own steps, in place of the sweep's. They are not among its settings, as a series holds its step separately. */
export const step = z
  .preprocess(
    (value: number | string | (number | string)[]) => (Array.isArray(value) ? value : [value]),
    z.array(z.union([z.number(), z.string()])).min(1),
  )
  .optional();

export type Sampling = z.output<typeof sampling>;

/** The rows of one step. */
export const batchOf = (method: { name: string; batch?: number }): number => method.batch ?? 1;

/** Why the method's mini-batch does not fit n rows, if so. */
export function batchMisfit(method: { name: string; batch?: number }, n: number): string | undefined {
  if (batchOf(method) <= n) return undefined;
  return `${method.name}'s batch is ${method.batch}, but the problem has only ${n} rows.`;
}

const BATCH: Field = {
  type: 'number',
  label: 'Mini-batch size b',
  symbol: formula('b'),
  rules: { integer: true, positive: true },
  fallback: { formula: '1' },
};

const ORDER_LABELS: Record<string, string | undefined> = {
  shuffle: 'reshuffled',
  'shuffle-once': 'shuffled once',
  cyclic: 'cyclic',
};

export const SAMPLING: Field = {
  type: 'choice',
  label: 'Sampling',
  options: {
    uniform: 'Uniform',
    shuffle: 'Reshuffle each epoch',
    'shuffle-once': 'Shuffle once',
    cyclic: 'Cyclic, in the rows’ order',
    smoothness: 'By row smoothness',
    weights: 'By my weights',
  },
  inLabel: (value) => ORDER_LABELS[value] ?? `sampled by ${value}`,
};

const TABLE: Field = {
  type: 'choice',
  label: 'Starting table',
  options: { zeros: 'Zeros', gradients: 'Gradients at x⁰' },
  inLabel: () => 'table of gradients',
};

/** The last settings of a method that draws rows, and of one that also keeps a table. */
export const STOCHASTIC = { shape: { sampling, batch, step }, fields: { sampling: SAMPLING, batch: BATCH } };
export const WITH_TABLE = {
  shape: { sampling, table, batch, step },
  fields: { sampling: SAMPLING, table: TABLE, batch: BATCH },
};

/** Fields that several methods have, each with its own fallback. */
export const STAGE = {
  type: 'number',
  label: 'Iterations in a stage',
  rules: { integer: true, positive: true },
} as const;
export const PROBABILITY = {
  type: 'number',
  label: 'Update probability q',
  symbol: formula('q'),
  rules: { positive: true, max: 1 },
} as const;

export const TUNED_STAGES = (): Record<string, string[]> => ({ stage: ['n/4', 'n/2', 'n', '2n'] });
/** A renewal then comes about as often as at the stages above. */
export const TUNED_PROBABILITIES = (b: number | 'b'): Record<string, string[]> => ({
  q: [4, 2, 1, 0.5].map((times) => `${timesBatch(times, b)}/n`),
});

export function timesBatch(times: number, b: number | 'b'): number | string {
  return b === 'b' ? `${times === 1 ? '' : times}b` : times * b;
}
