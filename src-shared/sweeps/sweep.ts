import * as z from 'zod';
import { isTunedStep, parseStep, parseTheta, TUNED, type Expression } from './expressions.ts';
import { methodSchema, type MethodInput } from '../methods/methods.ts';
import { problemSchema } from '../problems/problem.ts';

export const PAPER_THETAS: Expression[] = [1, '0.01n', '0.1n', 'n'];
export const PAPER_STEP: Expression = '0.5/L';

export const SWEEP_LIMITS = {
  runs: 1_000_000,
  pointsPerRun: 1_000_000,
  points: 2_000_000_000,
};

function expression(parse: (value: Expression) => unknown, hint: string): z.ZodType<Expression, Expression> {
  return z.union([z.number(), z.string()]).refine((value) => parse(value) !== null, {
    error: ({ input }) => `${JSON.stringify(input)} is not ${hint}`,
  });
}

/** A list, where one value stands for the list of it. */
function oneOrMore<Item extends z.ZodType>(
  item: Item,
): z.ZodType<z.output<Item>[], z.input<Item> | z.input<Item>[]> {
  const asList = (value: z.input<Item> | z.input<Item>[]): unknown =>
    Array.isArray(value) ? value : [value];
  return z.preprocess(asList, z.array(item).min(1)) as z.ZodType<z.output<Item>[], z.input<Item>[]>;
}

export const thetaSchema = expression(parseTheta, 'a θ. Write a number, "n", "0.1n", "sag" or "saga"');
export const stepSchema = expression(
  parseStep,
  'a step. Write a positive number, "0.5/L", "1/(2L)", "0.5/Lmean" or "0.9*bound"',
);
const stepOrTunedSchema = expression(
  (value) => (isTunedStep(value) ? TUNED : parseStep(value)),
  'a step. Write a positive number, "0.5/L", "1/(2L)", "0.5/Lmean", "0.9*bound" or "tuned"',
);
export const stepsSchema = oneOrMore(stepOrTunedSchema);
export const seedSchema = z.int().min(0).max(0xffffffff);
export const seedsSchema = z.union([z.int().positive().max(SWEEP_LIMITS.runs), z.array(seedSchema).min(1)]);

export const methodOrNameSchema = z.preprocess(
  (value: MethodInput) => (typeof value === 'string' ? { name: value } : value),
  methodSchema,
);

/** The sweep file. The form, the command line and the library all validate with this. */
export const sweepSchema = z.strictObject({
  name: z.string().trim().min(1).max(500).optional(),
  problem: problemSchema,
  methods: oneOrMore(methodOrNameSchema).prefault('svag'),
  theta: oneOrMore(thetaSchema).default(PAPER_THETAS),
  step: stepsSchema.default([PAPER_STEP]),
  seeds: seedsSchema.default(10),
  epochs: z.int().positive().default(50),
  pointsPerEpoch: z.int().positive().default(1),
  /** One positive weight for each row, for methods with `sampling: "weights"`. */
  weights: z.array(z.number().positive()).optional(),
  /** Find the optimum first, and record the metrics that need x*. */
  reference: z.boolean().default(false),
  /** End a run at its first trace point with a gradient norm, or relative distance, at or below this. */
  tolerance: z.number().positive().optional(),
  /** Whose final weights are stored; by default every run's. */
  keepWeights: z.enum(['all', 'first-seed', 'none']).optional(),
  /** How the app shows the result at first: as curves, or as a θ × step stability map. */
  view: z.enum(['traces', 'map']).default('traces'),
});

export type SweepInput = z.input<typeof sweepSchema>;
export type Sweep = z.output<typeof sweepSchema>;
