import * as z from 'zod';
import { InputError } from '../../src-shared/text/errors.ts';
import { parseStep } from '../../src-shared/sweeps/expressions.ts';
import { type MethodInput, samplingOf, takesTheta } from '../../src-shared/methods/methods.ts';
import { checkMethod, resolveStep, resolveTheta } from '../../src-shared/sweeps/plan.ts';
import { methodOrNameSchema, stepSchema, thetaSchema } from '../../src-shared/sweeps/lists.ts';
import { seedSchema } from '../../src-shared/sweeps/sweep.ts';
import { validate } from '../../src-shared/text/validation.ts';
import { SLICE } from './batch.ts';
import type { Operators } from './operators.ts';
import { PlainRun } from './plain-run.ts';
import { samplerFor } from './sampling.ts';
import { State } from './state.ts';

export interface SolverOptions {
  /** R₁ … Rₙ. Each returns Rᵢx, and leaves x as it is. */
  operators: ((x: Float64Array) => ArrayLike<number>)[];
  x0: ArrayLike<number>;
  /** y₁⁰ … yₙ⁰; zeros by default. */
  y0?: ArrayLike<number>[];
  /** As in a sweep file; "svag" by default. */
  method?: MethodInput;
  /** As in a sweep file; "n" by default. */
  theta?: number | string;
  /** As in a sweep file. A form with L or "bound" needs `L`. */
  step: number | string;
  /** Every Rᵢ is 1/L-cocoercive. */
  L?: number;
  /** Whether the Rᵢ are gradients of convex functions, which decides the theorem behind "bound". */
  gradients?: boolean;
  seed?: number;
  /** One for each operator, for a method that samples by "weights" or "smoothness". */
  weights?: number[];
  /** Returns the proximal point of x for this step. It follows every step. */
  prox?: (x: Float64Array, step: number) => ArrayLike<number>;
}

export interface Solver {
  /** Runs this many more iterations, and returns the new x. */
  advance(iterations: number): Float64Array;
  /** Copies of the iterate and of the table. */
  readonly x: Float64Array;
  readonly y: Float64Array[];
  readonly iteration: number;
  /** How many times an operator has been applied. */
  readonly evaluations: number;
  readonly step: number;
}

const callable = z.custom((value) => typeof value === 'function', 'must be a function');
const vector = z.preprocess(
  (value) => (ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value),
  z.array(z.number()).min(1),
);
const optionsSchema = z.strictObject({
  operators: z.array(callable).min(1),
  x0: vector,
  y0: z.array(vector).optional(),
  method: methodOrNameSchema.prefault('svag'),
  theta: thetaSchema.default('n'),
  step: stepSchema,
  L: z.number().positive().optional(),
  gradients: z.boolean().default(false),
  seed: seedSchema.default(0),
  weights: z.array(z.number().positive()).optional(),
  prox: callable.optional(),
});

function operatorsOf({ operators, x0, prox }: SolverOptions): Operators {
  const dimension = x0.length;
  const checked = (value: ArrayLike<number> | undefined, source: string): ArrayLike<number> => {
    if (value?.length === dimension) return value;
    throw new InputError(`${source} must return ${dimension} numbers, as many as x0 has.`);
  };
  return {
    n: operators.length,
    dimension,
    apply: (i, x, out) => out.set(checked(operators[i](x), `operators[${i}]`)),
    prox: prox && ((x, step) => x.set(checked(prox(x, step), 'prox'))),
  };
}

/** SVAG, or a relative of it, on operators of your own. It finds a zero of their mean. */
export function createSolver(options: SolverOptions): Solver {
  const { x0, y0, method, L, gradients, seed, weights, ...settings } = validate(
    optionsSchema,
    options,
    'createSolver',
  );
  const operators = operatorsOf(options);
  const { n, dimension } = operators;
  checkMethod(method.sampling === 'smoothness' ? { ...method, sampling: 'weights' } : method, weights, n);
  if (y0 && (y0.length !== n || y0.some(({ length }) => length !== dimension))) {
    throw new InputError(`y0 must have ${n} vectors, one for each operator, of ${dimension} numbers each.`);
  }
  if (L === undefined && parseStep(settings.step)?.unit !== '1') {
    throw new InputError(
      `The step ${JSON.stringify(settings.step)} needs L. Give L, or a number as the step.`,
    );
  }

  const theta = takesTheta(method) ? resolveTheta(settings.theta, n) : null;
  const step = resolveStep(settings.step, theta, { n, L: L ?? NaN, meanL: L ?? NaN }, gradients);
  const state = new State(operators, x0, y0);
  const run = new PlainRun(state, { method, theta, step, seed }, gradients);
  const sampler = samplerFor(samplingOf(method), n, seed, { weights, smoothness: weights });
  return {
    step,
    advance(iterations) {
      for (let left = validate(z.int().nonnegative(), iterations, 'advance'); left > 0; left -= SLICE) {
        const rows = new Uint32Array(Math.min(left, SLICE));
        sampler.fill(rows);
        run.visit(rows, sampler.factors);
      }
      return state.x.slice();
    },
    get x() {
      return state.x.slice();
    },
    get y() {
      return Array.from({ length: n }, (_, i) => state.table.slice(i * dimension, (i + 1) * dimension));
    },
    get iteration() {
      return run.iteration;
    },
    get evaluations() {
      return state.evaluations;
    },
  };
}
