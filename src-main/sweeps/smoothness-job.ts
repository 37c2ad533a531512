import { unpack } from '../kernel/packed.ts';
import type { Staged } from '../kernel/stage.ts';
import { addScaled, gramTimes } from '../optimum/sparse.ts';
import { smoothnessAt } from '../solver/linear.ts';
import { dot } from '../solver/operators.ts';
import { Random } from '../solver/random.ts';

const MOST_PASSES = 500;

/** By bisection: a number is above every eigenvalue when all pivots of the shifted matrix are negative. */
function largestOfTridiagonal(diagonal: number[], beside: number[]): number {
  let [low, high] = [0, Math.max(...diagonal) + 2 * Math.max(...beside)];
  for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
    let pivot = -1;
    const isAbove = diagonal.every(
      (entry, k) => (pivot = entry - middle - (beside[k] / pivot) * beside[k]) < 0,
    );
    if (isAbove) high = middle;
    else low = middle;
  }
  return high;
}

/** Lanczos's method, for a positive semidefinite matrix. */
export function largestEigenvalue(times: (v: Float64Array) => Float64Array, size: number): number {
  const random = new Random(0);
  const [diagonal, beside] = [new Array<number>(), [0]];
  let next: Float64Array = Float64Array.from({ length: size }, () => random.uniform() - 0.5);
  let previous: Float64Array = new Float64Array(size);
  let norm = Math.sqrt(dot(next, next));
  let largest = 0;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const v = next.map((entry) => entry / norm);
    next = times(v);
    diagonal.push(dot(next, v));
    addScaled(next, -diagonal[pass], v);
    addScaled(next, -beside[pass], previous);
    const before = largest;
    largest = largestOfTridiagonal(diagonal, beside);
    norm = Math.sqrt(dot(next, next));
    if (!(largest - before > 1e-14 * largest && norm > 1e-14 * largest)) break;
    beside.push(norm);
    previous = v;
  }
  return largest;
}

/** The smoothness of F: c·λmax(AᵀA/n) + γ, plus a penalty's. */
export function job({ staged }: { staged: Staged }): number {
  const matrix = unpack(staged.matrix);
  const ones = new Float64Array(matrix.rows).fill(1);
  return smoothnessAt(
    staged,
    largestEigenvalue((v) => gramTimes(matrix, ones, v), matrix.features),
  );
}
