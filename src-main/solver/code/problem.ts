import * as z from 'zod';
import type { OperatorsProblem } from '../../../src-shared/problems/operators.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { validate } from '../../../src-shared/text/validation.ts';
import { operatorsOf, operatorsShape } from '../given-operators.ts';
import { normOf } from '../measure.ts';
import { squaredDistance } from '../operators.ts';
import type { PlainProblem } from '../plain-batch.ts';
import { located } from './fault.ts';
import { evaluate, mainOf } from './module.ts';

const FORM = '(settings) { return { operators, x0, L }; }';

/** Runs an operator file. `startingNorm` is ‖Rx⁰‖, for which each operator has been tried once. */
export function loadProblem(problem: OperatorsProblem): PlainProblem & { L: number; startingNorm: number } {
  return located([problem], () => {
    const built = mainOf(problem, evaluate(problem), FORM)(structuredClone(problem.settings));
    if (typeof built !== 'object' || !built || built instanceof Promise) {
      throw new InputError('its function must return { operators, x0, L }, and cannot be async.');
    }
    const given = validate(z.strictObject(operatorsShape), built, problem.file, 'user-code');
    const operators = operatorsOf(given);
    const norm = normOf(operators, given.L);
    const x = Float64Array.from(given.x0);
    const startingNorm = norm(x);
    if (squaredDistance(x, Float64Array.from(given.x0)) !== 0) {
      throw new InputError('an operator changed its argument. Return Rᵢx in another array.');
    }
    if (!Number.isFinite(startingNorm)) throw new InputError(`the operators give ${startingNorm} at x0.`);
    return {
      operators,
      x0: given.x0,
      L: given.L,
      isGradient: given.gradients,
      startingNorm,
      measure: ({ x }) => ({ gradientNorm: norm(x) }),
    };
  });
}
