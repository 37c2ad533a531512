import { batchOf } from '../../src-shared/methods/methods.ts';
import type { RotationProblem } from '../../src-shared/problems/problem.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { dot, squaredDistance, type Operators } from './operators.ts';
import type { PlainProblem } from './plain-batch.ts';
import type { State } from './state.ts';

export const ROTATION_START = [1, 0];

/** Each Rᵢ is the matrix [[diagonal, −skew], [skew, diagonal]]. */
interface Rotation extends Operators {
  diagonal: number;
  skew: number;
}

/** Math.sin and Math.cos differ in the last bit between JavaScript engines, and a run's bits must not. */
function cosAndSin(degrees: number): [number, number] {
  const quarters = Math.round((degrees % 360) / 90);
  const angle = (((degrees % 360) - 90 * quarters) * Math.PI) / 180;
  let [cos, sinc] = [1, 1];
  for (let k = 20; k > 0; k -= 2) {
    cos = 1 - (cos * angle * angle) / (k * (k - 1));
    sinc = 1 - (sinc * angle * angle) / (k * (k + 1));
  }
  let sin = sinc * angle;
  for (let turn = 0; turn < (quarters + 4) % 4; turn++) [cos, sin] = [-sin, cos];
  return [cos, sin];
}

/** Rᵢ = (I + rotation by τ)/2 for every i. It is 1-cocoercive, and no gradient. */
export function rotationOperators({ n, angleDegrees }: RotationProblem): Rotation {
  const [cos, sin] = cosAndSin(angleDegrees);
  const [diagonal, skew] = [(1 + cos) / 2, sin / 2];
  return {
    n,
    dimension: 2,
    L: 1,
    diagonal,
    skew,
    apply(_, x, out) {
      const first = diagonal * x[0] - skew * x[1];
      out[1] = skew * x[0] + diagonal * x[1];
      out[0] = first;
    },
  };
}

/**
 * Uniformly weighted SVAG on the rotation, written out for two dimensions, because a stability map takes billions of
 * these iterations. It gives the same bits as methods/svag.ts.
 */
export function visitRotation(
  state: State,
  rotation: Rotation,
  { theta, step }: RunSpec,
  rows: Uint32Array,
): void {
  const { n, diagonal, skew } = rotation;
  const { x, mean, table } = state;
  const weight = (theta ?? n) / n;
  let x0 = x[0];
  let x1 = x[1];
  let mean0 = mean[0];
  let mean1 = mean[1];
  for (let k = 0; k < rows.length; k++) {
    const at = 2 * rows[k];
    const value0 = diagonal * x0 - skew * x1;
    const value1 = skew * x0 + diagonal * x1;
    const d0 = value0 - table[at];
    const d1 = value1 - table[at + 1];
    x0 -= step * (weight * d0 + mean0);
    x1 -= step * (weight * d1 + mean1);
    mean0 += d0 / n;
    mean1 += d1 / n;
    table[at] = value0;
    table[at + 1] = value1;
  }
  x.set([x0, x1]);
  mean.set([mean0, mean1]);
  state.evaluations += rows.length;
}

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
