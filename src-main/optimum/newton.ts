import type { Matrix } from '../datasets/matrix.ts';
import type { SmoothPenalty } from '../solver/linear.ts';
import { dot } from '../solver/operators.ts';
import { addScaled, gramDiagonal, gramTimes, largestMagnitude, meanRow, rowProducts } from './sparse.ts';
import { newtonDirection, type Budget } from './conjugate-gradients.ts';
import { leastSlope, type Penalty } from './penalty.ts';
import { ProximalModel } from './proximal-model.ts';

/** meanᵢ ℓᵢ(aᵢᵀx) + (l2/2)‖x‖², known by the derivatives of its convex ℓᵢ. */
export interface Objective {
  matrix: Matrix;
  l2: number;
  slope(z: number, row: number): number;
  curvature(z: number, row: number): number;
  /** Added to the rest. */
  penalty?: Penalty | null;
  /** A penalty file's convex r(w), which is added for each weight. */
  smoothPenalty?: SmoothPenalty;
  /** This times the error is added to each curvature, for a loss such as Huber's that may have none far from the optimum. */
  damping?: number;
}

export interface Point {
  x: Float64Array;
  /** Ax. */
  z: Float64Array;
  /** With a penalty, the subgradient of least norm. */
  gradient: Float64Array;
  smoothGradient: Float64Array;
  curvatures: Float64Array;
  /** The second derivative of the γ term and the smooth penalty, for each weight. */
  ridge: Float64Array;
  /** The size of the gradient relative to the terms that cancel in it: about 1e-16 at best, whatever the data's scale. */
  error: number;
}

const TARGET = 4e-16;
/** An error below this that has stopped falling is rounding. */
export const ACCEPTED_ERROR = 1e-13;
const MOST_STEPS = 500;

/** `scales` holds each feature's root mean square. */
function evaluate(objective: Objective, scales: Float64Array, x: Float64Array): Point {
  const { matrix, l2, penalty, smoothPenalty, damping = 0 } = objective;
  const z = rowProducts(matrix, x);
  const slopes = z.map((value, i) => objective.slope(value, i));
  const curvatures = z.map((value, i) => objective.curvature(value, i));
  const smoothGradient = meanRow(matrix, slopes);
  addScaled(smoothGradient, l2, x);
  if (smoothPenalty)
    addScaled(
      smoothGradient,
      1,
      x.map((w) => smoothPenalty.slope(w)),
    );
  const gradient = penalty
    ? smoothGradient.map((slope, j) => leastSlope(penalty, x[j], slope))
    : smoothGradient;
  const terms = slopes.map((slope, i) => Math.abs(slope) + curvatures[i] * Math.abs(z[i]));
  const size = largestMagnitude(gradient.map((value, j) => (scales[j] ? value / scales[j] : 0)));
  const error = size && size / Math.sqrt(dot(terms, terms) / matrix.rows);
  const least = damping && damping * Math.min(error, 1);
  return {
    x,
    z,
    gradient,
    smoothGradient,
    curvatures: curvatures.map((curvature) => curvature + least),
    ridge: x.map((w) => l2 + Math.max(0, smoothPenalty?.curvature(w) ?? 0)),
    error,
  };
}

/** How exactly a step is worth solving for. */
const toleranceAt = ({ error }: Point): number =>
  Math.min(0.1, Math.max(Math.sqrt(error), (0.1 * TARGET) / error));

function newtonStep({ matrix }: Objective, point: Point, budget: Budget): Float64Array {
  const diagonal = gramDiagonal(matrix, point.curvatures).map((value, j) => value + point.ridge[j]);
  const times = (v: Float64Array): Float64Array => {
    const product = gramTimes(matrix, point.curvatures, v);
    for (let j = 0; j < v.length; j++) product[j] += point.ridge[j] * v[j];
    return product;
  };
  return newtonDirection({ times, diagonal, cost: 1 }, point.gradient, toleranceAt(point), budget);
}

/** Bisects on the derivative along the line, which stays accurate long after differences of values do not. */
function stepLength(objective: Objective, { x, z, gradient }: Point, direction: Float64Array): number {
  const dz = rowProducts(objective.matrix, direction);
  const [xd, dd] = [dot(x, direction), dot(direction, direction)];
  const l1 = objective.penalty?.l1 ?? 0;
  // From the left, as a step may end on a kink.
  const penaltySlope = (t: number): number =>
    l1 && l1 * direction.reduce((sum, d, j) => sum + d * Math.sign(x[j] + t * d || -d), 0);
  const { smoothPenalty } = objective;
  const smoothSlope = (t: number): number =>
    smoothPenalty ? direction.reduce((sum, d, j) => sum + d * smoothPenalty.slope(x[j] + t * d), 0) : 0;
  const derivative = (t: number): number =>
    dz.reduce((sum, change, i) => sum + change * objective.slope(z[i] + t * change, i), 0) / dz.length +
    objective.l2 * (xd + t * dd) +
    penaltySlope(t) +
    smoothSlope(t);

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

/** Newton-CG from `x`, or with a penalty proximal Newton, until rounding, the budget or `isEnough` stops it. The caller judges the point's error. */
export function minimise(
  objective: Objective,
  x: Float64Array,
  budget: Budget,
  isEnough: (point: Point) => boolean = () => false,
): Point {
  const scales = gramDiagonal(objective.matrix).map(Math.sqrt);
  const { matrix, penalty } = objective;
  const model = penalty && new ProximalModel(matrix, penalty, scales);
  let point = evaluate(objective, scales, x);
  for (let k = 0; k < MOST_STEPS && budget.passes > 0 && point.error > TARGET && !isEnough(point); k++) {
    const moved = point.x.slice();
    const end = model?.minimise(point, toleranceAt(point), budget);
    const direction = end?.map((value, j) => value - moved[j]) ?? newtonStep(objective, point, budget);
    const length = stepLength(objective, point, direction);
    addScaled(moved, length, direction);
    // The sum could miss a bound by rounding.
    const next = evaluate(objective, scales, end && length === 1 ? end : moved);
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
