import * as z from 'zod';
import { problemSchema } from '../problems/problem.ts';
import { methodOrNameSchema } from './entries.ts';
import { shareOfStart, type Expression } from './expressions.ts';
import { oneOrMore, stepsSchema, thetaSchema } from './lists.ts';

export { stepSchema, stepsSchema, thetaSchema } from './lists.ts';
export { methodOrNameSchema };

export const PAPER_THETAS: Expression[] = [1, '0.01n', '0.1n', 'n'];
export const PAPER_STEP: Expression = '0.5/L';
export const DEFAULT_EPOCHS = 50;
/** The most that `passes: auto` comes to. */
export const MOST_AUTOMATIC_PASSES = 1000;

export const SWEEP_LIMITS = {
  runs: 1_000_000,
  pointsPerRun: 1_000_000,
  points: 2_000_000_000,
};

export const seedSchema = z.int().min(0).max(0xffffffff);
export const seedsSchema = z.union([z.int().positive().max(SWEEP_LIMITS.runs), z.array(seedSchema).min(1)]);

const toleranceRule = z.string().refine((text) => text === 'auto' || shareOfStart(text) !== null, {
  error: ({ input }) =>
    `${JSON.stringify(input)} is not a tolerance. Write a number without quotes, "1e-6*start" or "auto"`,
});

/** The keys of a sweep file other than its problem. A study has the same. */
export const settingsShape = {
  name: z.string().trim().min(1).max(500).optional(),
  methods: oneOrMore(methodOrNameSchema).prefault('svag'),
  theta: oneOrMore(thetaSchema).default(PAPER_THETAS),
  step: stepsSchema.default([PAPER_STEP]),
  seeds: seedsSchema.default(10),
  epochs: z.int().positive().optional(),
  /** In place of `epochs`: the same work for every method, in passes of n row visits. */
  passes: z
    .union([
      z.int().positive(),
      z.string().refine((text) => text === 'auto', 'write a whole number or "auto"'),
    ])
    .optional(),
  pointsPerEpoch: z.int().positive().optional(),
  /** One positive weight for each row, for methods with `sampling: "weights"`. */
  weights: z.array(z.number().positive()).optional(),
  /** Find the optimum first, and record the metrics that need x*. */
  reference: z.boolean().default(false),
  /** End a run once its gradient norm, or relative distance, is at or below this. */
  tolerance: z.union([z.number().positive(), toleranceRule]).optional(),
  /** Whose final weights are stored; by default every run's. */
  keepWeights: z.enum(['all', 'first-seed', 'none']).optional(),
  /** How the app shows the result at first: as curves, or as a θ × step stability map. */
  view: z.enum(['traces', 'map']).default('traces'),
  /** The lab's own note of the keys that it is to work out, or has. Their numbers are absent until it has. */
  automatic: z
    .strictObject({
      tolerance: toleranceRule.optional(),
      passes: z.boolean().optional(),
      pointsPerEpoch: z.boolean().optional(),
    })
    .optional(),
};

type Given = z.output<z.ZodObject<typeof settingsShape>>;
type Numbers = { epochs: number; pointsPerEpoch: number; passes?: number; tolerance?: number };

/** Leaves only numbers in the keys that say when a run ends. "auto" and "1e-6*start" move to `automatic`. */
export function withNumbers<Fields extends Given>(
  { tolerance, passes, epochs, pointsPerEpoch, ...rest }: Fields,
  context: z.RefinementCtx,
): Omit<Fields, keyof Numbers> & Numbers {
  if (passes !== undefined && epochs !== undefined && passes !== epochs)
    context.addIssue({
      code: 'custom',
      path: ['passes'],
      message: 'give either "passes" or "epochs", not both',
    });
  const isAuto = typeof passes === 'string';
  // The automatic budget is a multiple of the cost to the tolerance, so it needs one.
  const goal = tolerance ?? (isAuto ? 'auto' : undefined);
  const automatic = {
    ...rest.automatic,
    ...(typeof goal === 'string' && { tolerance: goal }),
    ...(isAuto && { passes: true, ...(pointsPerEpoch === undefined && { pointsPerEpoch: true }) }),
  };
  return {
    ...(rest as Omit<Fields, keyof Numbers>),
    epochs: isAuto ? MOST_AUTOMATIC_PASSES : (passes ?? epochs ?? DEFAULT_EPOCHS),
    pointsPerEpoch: pointsPerEpoch ?? 1,
    ...(typeof passes === 'number' && { passes }),
    ...(typeof goal === 'number' && { tolerance: goal }),
    ...(Object.keys(automatic).length > 0 && { automatic }),
  };
}

const { name, ...settings } = settingsShape;

/** The sweep file. The form, the command line and the library all validate with this. */
export const sweepSchema = z
  .strictObject({ name, problem: problemSchema, ...settings })
  .transform(withNumbers);

export type SweepInput = z.input<typeof sweepSchema>;
export type Sweep = z.output<typeof sweepSchema>;

type Goal = Pick<Sweep, keyof Numbers | 'automatic'>;

/** Whether the lab has yet to work out the sweep's tolerance or its passes. */
export function isUnsettled({ automatic, tolerance, passes }: Goal): boolean {
  return Boolean(
    (automatic?.tolerance && tolerance === undefined) || (automatic?.passes && passes === undefined),
  );
}

/** What a sweep's length is counted in. */
export function unitOf({ passes, automatic }: Goal): 'passes' | 'epochs' {
  return passes !== undefined || automatic?.passes ? 'passes' : 'epochs';
}

/** A sweep or a study as a file would have it: with "auto" in place of what the lab worked out, and one budget. */
export function asWritten<Source extends Goal>(
  source: Source,
): Omit<Source, keyof Goal> & Pick<SweepInput, keyof Numbers> {
  const { automatic = {}, tolerance, passes, epochs, pointsPerEpoch, ...rest } = source;
  return {
    ...(rest as Omit<Source, keyof Goal>),
    ...(automatic.passes ? { passes: 'auto' } : passes ? { passes } : { epochs }),
    ...(!automatic.pointsPerEpoch && { pointsPerEpoch }),
    ...((automatic.tolerance ?? tolerance) && { tolerance: automatic.tolerance ?? tolerance }),
  };
}

/** Whether runs go on past the tolerance until they have shown that they stay down. Other sweeps stop at it. */
export const mustStayDown = ({ passes, automatic }: Goal): boolean => Boolean(passes ?? automatic);
