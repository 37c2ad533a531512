import * as z from 'zod';
import { readOptionsSchema } from './dataset.ts';
import { l2Schema } from './l2.ts';
import { isConvex, LOSSES, type Declared } from './losses.ts';
import { operatorsSchema } from './operators.ts';
import { codeShape } from '../text/code.ts';
import type { Message } from '../text/messages.ts';

export { l2Schema };
export { LOSS, LOSSES, type LossName } from './losses.ts';

/** h(x) = l1‖x‖₁ + (l2/2)‖x‖², with each weight kept in [lower, upper]. */
const proxSchema = z
  .strictObject({
    l1: z.number().nonnegative().default(0),
    l2: z.number().nonnegative().default(0),
    lower: z.number().optional(),
    upper: z.number().optional(),
  })
  .refine(({ lower = -Infinity, upper = Infinity }) => lower <= upper, 'lower must not be above upper');

const termFileSchema = z.strictObject(codeShape);

export const linearSchema = z
  .strictObject({
    kind: z.literal('linear').default('linear'),
    dataset: z.string().min(1),
    read: readOptionsSchema.default({}),
    /** A second file, which is read like the first and only measured on. */
    test: z.string().min(1).optional(),
    /** The share of the rows that is kept back as the test set. */
    holdOut: z.number().gt(0).lt(1).optional(),
    /** A built-in loss, or a loss file. */
    loss: z.union([termFileSchema, z.enum(LOSSES)]).default('logistic'),
    /** A penalty file, whose r(w) is summed over the weights. Like the γ term, it is part of every fᵢ. */
    penalty: termFileSchema.optional(),
    /** An open problem, and so a stored experiment, has the number. */
    l2: l2Schema.default(0),
    l2Mode: z.enum(['exact', 'stored']).default('exact'),
    positiveLabels: z
      .array(z.union([z.number(), z.string()]))
      .min(1)
      .optional(),
    /** Divide each feature by its largest absolute value. */
    scaleFeatures: z.boolean().default(false),
    /**
     * Give each feature zero mean and unit variance, which leaves nothing for `scaleFeatures` to do. With
     * "numbers", a table's indicators stay 0 and 1, so that the matrix stays sparse.
     */
    standardizeFeatures: z.literal([true, false, 'numbers']).optional(),
    /** Subtract the training rows' mean from a regression's targets, so that γ does not shrink the intercept. */
    centerTargets: z.boolean().optional(),
    /** Divide each row by its norm, after any scaling. */
    normalizeRows: z.boolean().default(false),
    /** Append a column of ones, last of all. It is regularised like the others. */
    intercept: z.boolean().default(false),
    prox: proxSchema.optional(),
  })
  .refine(
    ({ test, holdOut }) => test === undefined || holdOut === undefined,
    'give either "test" or "holdOut", not both',
  );

const rotationSchema = z.strictObject({
  kind: z.literal('rotation'),
  n: z.int().positive().max(10_000_000),
  angleDegrees: z.number().default(179),
});

export const problemSchema = z.discriminatedUnion('kind', [linearSchema, rotationSchema, operatorsSchema]);

export type Prox = z.output<typeof proxSchema>;
export type LinearProblem = z.output<typeof linearSchema>;
export type RotationProblem = z.output<typeof rotationSchema>;
export type Problem = z.output<typeof problemSchema>;

/** What a problem turns out to be once its data is read. */
export interface ProblemFacts extends Declared {
  /**
   * Equal for two problems exactly when they have the same objective: it covers the data's content and every
   * setting but `l2Mode`, a test file and the data's path.
   */
  key: string;
  n: number;
  /** The length of x, with the intercept if there is one. */
  features: number;
  nonzeros: number;
  L: number;
  /** The mean of the rows' smoothness constants, of which L is the largest. */
  meanL: number;
  /** The smoothness of F itself. It is found only for a sweep that has a step in Lfull. */
  fullL?: number;
  /** γ as the user wrote it, if that was a multiple of 1/n. Versions before 0.3 did not note it. */
  writtenL2?: string;
  /** What an operator file says of itself. */
  gradients?: boolean;
  hasProx?: boolean;
  datasetHash: string | null;
  /** The labels that count as +1, with the default filled in; null without classes. */
  positiveLabels: (number | string)[] | null;
  /** These two are there with a test set. The key is equal exactly when the test rows are. */
  testRows?: number;
  testKey?: string;
  /** SHA-256 of the test file's bytes. */
  testHash?: string;
  /** What the reader decided about the test file, if anything. */
  testNotices?: string[];
  testNoticeDetails?: Message[];
  /** With a test set. Version 0.2.0 did not note it. */
  testChecks?: TestChecks;
}

/** What a test result has to be read against. */
export interface TestChecks {
  /** The test error of always predicting the larger training class, or the test loss of predicting the training mean. */
  baseline: number;
  hasOneClass?: boolean;
  /** A column from which the training labels follow exactly. */
  revealingColumn?: string;
}

/** What the reference solver made of a problem. */
export type Optimum =
  | {
      status: 'found';
      objective: number;
      gradientNorm: number;
      /** With a proximal term: a proven bound on objective − F*. */
      gap?: number;
      x: Float64Array;
      start: Start;
    }
  | { status: 'none' | 'not-found'; reason: string };

/** What the guarantees need to know of a problem beside F*, so that they never need its data again. */
export interface Start {
  /** ‖x⁰ − x*‖². */
  squaredDistance: number;
  /** ‖Rx⁰‖², where R is the mean of the Rᵢ. */
  squaredGradient: number;
  /** ⟨x⁰ − x*, Rx⁰⟩. */
  alignment: number;
  /** meanᵢ‖yᵢ⁰ − Rᵢx*‖², for each starting table. */
  tableResidual: { zeros: number; gradients: number };
  /** F(x⁰ + λ∇F(x⁰)) − F* at evenly spaced λ from 0 to 1/(2L). Empty without an objective. */
  gaps: number[];
}

/** Whether the reference solver takes the problem: it needs a dataset, and a convex objective. */
export function isSolvable({ kind }: Pick<Problem, 'kind'>, facts: Declared): boolean {
  return kind === 'linear' && isConvex(facts);
}

/** The size of one run's table when l2Mode is "stored": n × N numbers. */
export function storedTableBytes({ n, features }: Pick<ProblemFacts, 'n' | 'features'>): number {
  return 8 * n * features;
}

/** The size of the matrix once centring has left it no zeros. */
export function denseBytes({ n, features }: Pick<ProblemFacts, 'n' | 'features'>): number {
  return (features > 2 ** 16 ? 12 : 10) * n * features;
}
