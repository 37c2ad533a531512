import type { Matrix } from '../datasets/matrix.ts';
import { dot } from '../solver/operators.ts';
import { addScaled, gramDiagonal, gramTimes, largestMagnitude, meanRow, rowProducts } from './sparse.ts';

/** meanᵢ ℓᵢ(aᵢᵀx) + (l2/2)‖x‖², known by the derivatives of its convex ℓᵢ. */
export interface Objective {
  matrix: Matrix;
  l2: number;
  slope(z: number, row: number): number;
  curvature(z: number, row: number): number;
}

/** The passes over the data that are left. Counting work, not time, gives every machine the same verdict. */
export interface Budget {
  passes: number;
}

export interface Point {
  x: Float64Array;
  /** Ax. */
  z: Float64Array;
  gradient: Float64Array;
  curvatures: Float64Array;
  /** The gradient beside the terms that cancel in it: about 1e-16 at best, whatever the data's scale. */
  error: number;
}

const TARGET = 4e-16;
/** An error below this that has stopped falling is rounding. */
export const ACCEPTED_ERROR = 1e-13;
const MOST_STEPS = 500;

/** `scales` holds each feature's root mean square. */
function evaluate(objective: Objective, scales: Float64Array, x: Float64Array): Point {
  const { matrix, l2 } = objective;
  const z = rowProducts(matrix, x);
  const slopes = z.map((value, i) => objective.slope(value, i));
  const curvatures = z.map((value, i) => objective.curvature(value, i));
  const gradient = meanRow(matrix, slopes);
  addScaled(gradient, l2, x);
  const terms = slopes.map((slope, i) => Math.abs(slope) + curvatures[i] * Math.abs(z[i]));
  const size = largestMagnitude(gradient.map((value, j) => (scales[j] ? value / scales[j] : 0)));
  return { x, z, gradient, curvatures, error: size && size / Math.sqrt(dot(terms, terms) / matrix.rows) };
}

/** Conjugate gradients on Hd = −g, preconditioned by the diagonal of H. */
function newtonDirection({ matrix, l2 }: Objective, point: Point, budget: Budget): Float64Array {
  const diagonal = gramDiagonal(matrix, point.curvatures).map((value) => value + l2);
  const precondition = (r: Float64Array): Float64Array =>
    r.map((value, j) => (diagonal[j] ? value / diagonal[j] : 0));
  const tolerance = Math.min(0.1, Math.max(Math.sqrt(point.error), (0.1 * TARGET) / point.error));

  const direction = new Float64Array(matrix.features);
  const residual = point.gradient.map((value) => -value);
  let search = precondition(residual);
  let size = dot(residual, search);
  const goal = size * tolerance ** 2;
  for (let left = 20 * matrix.features; left > 0 && size > goal && budget.passes-- > 0; left--) {
    const product = gramTimes(matrix, point.curvatures, search);
    addScaled(product, l2, search);
    const curvature = dot(search, product);
    // What is left of the residual is rounding in the null space of H, and following it would blow x up.
    if (!(curvature > 1e-15 * search.reduce((sum, value, j) => sum + diagonal[j] * value ** 2, 0))) break;
    addScaled(direction, size / curvature, search);
    addScaled(residual, -size / curvature, product);
    const next = precondition(residual);
    const nextSize = dot(residual, next);
    addScaled(next, nextSize / size, search);
    [search, size] = [next, nextSize];
  }
  return direction;
}

/** Bisects on the derivative along the line, which stays accurate long after differences of values do not. */
function stepLength(objective: Objective, { x, z, gradient }: Point, direction: Float64Array): number {
  const dz = rowProducts(objective.matrix, direction);
  const [xd, dd] = [dot(x, direction), dot(direction, direction)];
  const derivative = (t: number): number =>
    dz.reduce((sum, change, i) => sum + change * objective.slope(z[i] + t * change, i), 0) / dz.length +
    objective.l2 * (xd + t * dd);

  const flat = 0.01 * Math.abs(dot(gradient, direction));
  if (derivative(1) <= flat) return 1;
  let [low, high] = [0, 1];
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    const value = derivative(middle);
    if (Math.abs(value) <= flat) return middle;
    if (value < 0) low = middle;
    else high = middle;
  }
  return low;
}

/** Newton-CG from `x`, until rounding, the budget or `isEnough` stops it. The caller judges the point's error. */
export function minimise(
  objective: Objective,
  x: Float64Array,
  budget: Budget,
  isEnough: (point: Point) => boolean = () => false,
): Point {
  const scales = gramDiagonal(objective.matrix).map(Math.sqrt);
  let point = evaluate(objective, scales, x);
  for (let k = 0; k < MOST_STEPS && budget.passes > 0 && point.error > TARGET && !isEnough(point); k++) {
    const direction = newtonDirection(objective, point, budget);
    const moved = point.x.slice();
    addScaled(moved, stepLength(objective, point, direction), direction);
    const next = evaluate(objective, scales, moved);
    budget.passes -= 4;
    if (point.error <= ACCEPTED_ERROR && !(next.error < point.error / 2)) break;
    point = next;
  }
  return point;
}

/** ℓᵢ(z) = ½(floorᵢ − signᵢ·z)² where that difference is positive: the price of breaking signᵢ·aᵢᵀx ≥ floorᵢ. */
export function shortfall(matrix: Matrix, signs: Float64Array, floors: Float64Array, l2: number): Objective {
  return {
    matrix,
    l2,
    slope: (z, i) => -signs[i] * Math.max(0, floors[i] - signs[i] * z),
    curvature: (z, i) => (floors[i] > signs[i] * z ? 1 : 0),
  };
}
