import * as z from 'zod';
import { InputError } from '../../src-shared/text/errors.ts';
import type { OperatorProblem } from './interface.ts';
import type { Operators } from './operators.ts';

export const callable = <Fn>(): z.ZodType<Fn> =>
  z.custom<Fn>((value) => typeof value === 'function', 'must be a function');

export const vector = z.preprocess(
  (value) => (ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value),
  z.array(z.number()).min(1),
);

/** What `createSolver` and an operator file have in common. */
export const operatorsShape = {
  operators: z.array(callable<OperatorProblem['operators'][number]>()).min(1),
  x0: vector,
  L: z.number().positive(),
  mu: z.number().nonnegative().default(0),
  gradients: z.boolean().default(false),
  prox: callable<NonNullable<OperatorProblem['prox']>>().optional(),
};

export function operatorsOf({
  operators,
  x0,
  prox,
  L,
  mu,
}: Omit<OperatorProblem, 'L'> & { L?: number }): Operators {
  const dimension = x0.length;
  function copy(value: ArrayLike<number> | undefined, out: Float64Array, i?: number): void {
    if (value?.length !== dimension) {
      const source = i === undefined ? 'prox' : `operators[${i}]`;
      throw new InputError(`${source} must return ${dimension} numbers, as many as x0 has.`);
    }
    for (let f = 0; f < dimension; f++) out[f] = value[f];
  }
  return {
    n: operators.length,
    dimension,
    L,
    mu,
    apply: (i, x, out) => copy(operators[i](x), out, i),
    prox: prox && ((x, step) => copy(prox(x, step), x)),
  };
}
