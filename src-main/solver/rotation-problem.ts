import { batchOf } from '../../src-shared/methods/methods.ts';
import type { RotationProblem } from '../../src-shared/problems/problem.ts';
import { dot, squaredDistance } from './operators.ts';
import type { PlainProblem } from './plain-batch.ts';
import { visitRotation } from './rotation-svag.ts';
import { ROTATION_START, rotationOperators } from './rotation.ts';

/** With two dimensions there are no rows to share, so the rotation runs on the plain implementation. */
export function rotationProblem(problem: RotationProblem, optimum?: Float64Array): PlainProblem {
  const operators = rotationOperators(problem);
  return {
    operators,
    x0: ROTATION_START,
    isGradient: false,
    measure(state) {
      const { x } = state;
      const relativeDistance = Math.sqrt(dot(x, x));
      if (!optimum) return { relativeDistance };
      // Every Rᵢx* is zero.
      const value = new Float64Array(2);
      operators.apply(0, x, value);
      return {
        relativeDistance,
        distance: Math.sqrt(squaredDistance(x, optimum)),
        residual: dot(value, value),
        tableResidual: dot(state.table, state.table) / problem.n,
      };
    },
    visit(state, spec, rows) {
      const isWrittenOut = spec.method.name === 'svag' && batchOf(spec.method) === 1;
      if (isWrittenOut) visitRotation(state, operators, spec, rows);
      return isWrittenOut;
    },
  };
}
