import * as z from 'zod';
import { InputError } from '../../src-shared/text/errors.ts';
import { isTunedStep, parseStep } from '../../src-shared/sweeps/expressions.ts';
import { type Method, type MethodInput, isMethodFile, samplingOf } from '../../src-shared/methods/methods.ts';
import { candidatesOf, checkMethod, resolveStep, stepsOf } from '../../src-shared/sweeps/plan.ts';
import { stepSchema, thetaSchema } from '../../src-shared/sweeps/lists.ts';
import { seedSchema } from '../../src-shared/sweeps/sweep.ts';
import { validate } from '../../src-shared/text/validation.ts';
import { methodOrNameSchema } from '../../src-shared/sweeps/entries.ts';
import { checkApplies } from '../../src-shared/methods/needs.ts';
import { SLICE } from './batch.ts';
import { located } from './code/fault.ts';
import { guarded, loadMethod } from './code/method.ts';
import { withSource } from './code/source.ts';
import { operatorsOf, operatorsShape, vector } from './given-operators.ts';
import type { MethodFunction, OperatorProblem } from './interface.ts';
import { PlainRun } from './plain-run.ts';
import { samplerFor } from './sampling.ts';
import { State } from './state.ts';

export interface SolverOptions<Settings = Record<string, unknown>> extends Omit<OperatorProblem, 'L'> {
  /** y₁⁰ … yₙ⁰; zeros by default. */
  y0?: ArrayLike<number>[];
  /** As in a sweep file, or the function that a method file exports; "svag" by default. */
  method?: MethodInput | MethodFunction<Settings>;
  /** What a method that is given as a function gets as its `settings`. */
  settings?: Settings;
  /** As in a sweep file; "n" by default. */
  theta?: number | string;
  /** As in a sweep file, unless the method has its own. A form with L or "bound" needs `L`. */
  step?: number | string;
  /** Every Rᵢ is 1/L-cocoercive. */
  L?: number;
  seed?: number;
  /** One for each operator, for a method that samples by "weights" or "smoothness". */
  weights?: number[];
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

const optionsSchema = z.strictObject({
  ...operatorsShape,
  L: operatorsShape.L.optional(),
  y0: z.array(vector).optional(),
  method: methodOrNameSchema.prefault('svag'),
  theta: thetaSchema.default('n'),
  step: stepSchema.optional(),
  seed: seedSchema.default(0),
  weights: z.array(z.number().positive()).optional(),
  settings: z.custom<object>((value) => typeof value === 'object', 'must be an object').optional(),
});

function stepOf(
  { method, step: given, L, gradients }: z.output<typeof optionsSchema>,
  n: number,
  theta: number | null,
): number {
  const [step, ...more] = stepsOf(method, { step: given === undefined ? [] : [given] });
  if (step === undefined || more.length > 0 || isTunedStep(step)) {
    throw new InputError('createSolver, step: give one step, such as 0.1 or "0.5/L".');
  }
  if (L === undefined && parseStep(step)?.unit !== '1') {
    throw new InputError(`The step ${JSON.stringify(step)} needs L. Give L, or a number as the step.`);
  }
  return resolveStep(step, theta, { n, L: L ?? NaN, meanL: L ?? NaN, fullL: L }, gradients);
}

/** SVAG, a relative of it or a method of your own, on operators of your own. It finds a zero of their mean. */
export function createSolver<Settings = Record<string, unknown>>(given: SolverOptions<Settings>): Solver {
  const start = typeof given?.method === 'function' ? given.method : undefined;
  // A function stands in for a file that takes θ.
  const standIn = { file: 'method', source: 'export const takesTheta = true' };
  const options = validate(optionsSchema, start ? { ...given, method: standIn } : given, 'createSolver');
  const { x0, y0, gradients, seed, weights, settings = {} } = options;
  const operators = operatorsOf(options);
  const { n, dimension } = operators;
  const sweep = { methods: [withSource<Method>(options.method)], theta: [options.theta], step: [] };
  const [{ method, theta, choices }, ...others] = candidatesOf(sweep, { n, L: options.L ?? NaN });
  if (choices || others.length > 0)
    throw new InputError(
      'createSolver, method: give one value for θ and for each setting. Use runSweep for a grid or a tuning.',
    );
  checkMethod(method.sampling === 'smoothness' ? { ...method, sampling: 'weights' } : method, weights, n);
  checkApplies(method, { kind: 'operators' });
  if (y0 && (y0.length !== n || y0.some(({ length }) => length !== dimension))) {
    throw new InputError(`y0 must have ${n} vectors, one for each operator, of ${dimension} numbers each.`);
  }
  if (options.settings && !start) {
    throw new InputError(
      'createSolver, settings: these are for a method that is a function. Put others into "method".',
    );
  }

  const step = stepOf(options, n, theta);
  const state = new State(operators, x0, y0);
  const files = method.name === 'file' && !start ? [method] : [];
  const run = located(files, () => {
    const own = start
      ? guarded((context) => start({ ...context, settings: settings as Settings }))
      : isMethodFile(method)
        ? loadMethod(method)
        : undefined;
    return new PlainRun(state, { method, theta, step, seed }, gradients, own);
  });
  const sampler = samplerFor(samplingOf(method), n, seed, { weights, smoothness: weights });
  const when = (): string => `at iteration ${run.iteration}`;
  return {
    step,
    advance(iterations) {
      for (let left = validate(z.int().nonnegative(), iterations, 'advance'); left > 0; left -= SLICE) {
        const rows = new Uint32Array(Math.min(left, SLICE));
        sampler.fill(rows);
        located(files, () => run.visit(rows, sampler.factors), when);
      }
      located(files, () => run.observe(), when);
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
