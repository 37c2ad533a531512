import type { RotationProblem } from '../../src-shared/problems/problem.ts';
import type { Operators } from './operators.ts';

export const ROTATION_START = [1, 0];

/** Each Rᵢ is the matrix [[diagonal, −skew], [skew, diagonal]]. */
export interface Rotation extends Operators {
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
