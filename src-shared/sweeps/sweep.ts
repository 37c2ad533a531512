import * as z from 'zod';
import type { Expression } from './expressions.ts';
import { methodOrNameSchema, oneOrMore, stepsSchema, thetaSchema } from './lists.ts';
import { problemSchema } from '../problems/problem.ts';

export { methodOrNameSchema, stepSchema, stepsSchema, thetaSchema } from './lists.ts';

export const PAPER_THETAS: Expression[] = [1, '0.01n', '0.1n', 'n'];
export const PAPER_STEP: Expression = '0.5/L';

export const SWEEP_LIMITS = {
  runs: 1_000_000,
  pointsPerRun: 1_000_000,
  points: 2_000_000_000,
};

export const seedSchema = z.int().min(0).max(0xffffffff);
export const seedsSchema = z.union([z.int().positive().max(SWEEP_LIMITS.runs), z.array(seedSchema).min(1)]);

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
