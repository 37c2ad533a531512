import type { Matrix } from '../datasets/matrix.ts';
import { addRow, rowDot, proxOf } from '../solver/linear.ts';
import { newtonDirection, type Budget } from './conjugate-gradients.ts';
import { faceOf, leastSlope, type Penalty } from './penalty.ts';
import { gramDiagonal, transposed } from './sparse.ts';

interface Centre {
  x: Float64Array;
  smoothGradient: Float64Array;
  curvatures: Float64Array;
  ridge: Float64Array;
  error: number;
}

const MOST_ROUNDS = 30;
const SWEEPS_IN_A_ROUND = 3;
const MOST_HALVINGS = 30;
/** This, multiplied by the error, damps a step along the directions in which the data has no curvature. */
const DAMPING = 1e-3;

/**
 * The smooth part to second order, plus the penalty. Coordinate descent finds which weights rest on a kink, and
 * conjugate gradients move the others, which descent alone would do slowly on correlated features.
 */
export class ProximalModel {
  readonly #matrix: Matrix;
  readonly #columns: Matrix;
  readonly #penalty: Penalty;
  readonly #scales: Float64Array;

  constructor(matrix: Matrix, penalty: Penalty, scales: Float64Array) {
    this.#matrix = matrix;
    this.#columns = transposed(matrix);
    this.#penalty = penalty;
    this.#scales = scales;
  }

  /** The model's minimiser, to within a share `tolerance` of the centre's own error. */
  minimise(centre: Centre, tolerance: number, budget: Budget): Float64Array {
    const { x, smoothGradient } = centre;
    const penalty = this.#penalty;
    const ridge = this.#scales.map((scale, j) => centre.ridge[j] + DAMPING * centre.error * scale ** 2);
    const weights = centre.curvatures.map((curvature) => curvature / this.#matrix.rows);
    const diagonal = gramDiagonal(this.#matrix, centre.curvatures).map((value, j) => value + ridge[j]);
    const model = { ...centre, columns: this.#columns, penalty, ridge, weights, diagonal };
    const state = { y: x.slice(), pull: new Float64Array(weights.length) };
    // A weight that is optimal on its kink is left for a later step.
    const moving = [...x.keys()].filter(
      (j) => diagonal[j] && (faceOf(penalty, x[j]) || leastSlope(penalty, x[j], smoothGradient[j])),
    );
    const error = (): number =>
      moving.reduce(
        (sum, j) => sum + leastSlope(penalty, state.y[j], slopeAt(model, state, j)) ** 2 / diagonal[j],
        0,
      );
    const goal = tolerance ** 2 * error();
    for (let round = 0; round < MOST_ROUNDS && budget.passes > 0 && error() > goal; round++) {
      for (let sweep = 0; sweep < SWEEPS_IN_A_ROUND; sweep++) descend(model, state, moving);
      budget.passes -= (SWEEPS_IN_A_ROUND + 1) * shareOf(this.#columns, moving);
      slide(model, state, moving, tolerance, budget);
    }
    return state.y;
  }
}

interface Model extends Centre {
  columns: Matrix;
  penalty: Penalty;
  /** H = AᵀWA + diag(ridge), with the `weights` as W. */
  ridge: Float64Array;
  weights: Float64Array;
  diagonal: Float64Array;
}

interface State {
  y: Float64Array;
  /** WA(y − x). */
  pull: Float64Array;
}

function shareOf({ rowStart, values, features }: Matrix, chosen: number[]): number {
  return (
    chosen.reduce((sum, j) => sum + rowStart[j + 1] - rowStart[j], features) / (values.length + features)
  );
}

function slopeAt({ x, smoothGradient, columns, ridge }: Model, { y, pull }: State, j: number): number {
  return smoothGradient[j] + rowDot(columns, j, pull) + ridge[j] * (y[j] - x[j]);
}

function move(
  { columns: { rowStart, indices, values }, weights }: Model,
  { y, pull }: State,
  j: number,
  to: number,
): void {
  const change = to - y[j];
  y[j] = to;
  if (change === 0) return;
  for (let k = rowStart[j]; k < rowStart[j + 1]; k++)
    pull[indices[k]] += change * weights[indices[k]] * values[k];
}

function descend(model: Model, state: State, moving: number[]): void {
  const prox = { ...model.penalty, l2: 0 };
  for (const j of moving) {
    const step = 1 / model.diagonal[j];
    move(model, state, j, proxOf(prox, step, state.y[j] - step * slopeAt(model, state, j)));
  }
}

/** A Newton step in the weights that are off their kinks, cut back to stop at those until it gains. */
function slide(model: Model, state: State, moving: number[], tolerance: number, budget: Budget): void {
  const { columns, penalty, ridge, weights } = model;
  const free = moving.filter((j) => faceOf(penalty, state.y[j]));
  const faces = free.map((j) => faceOf(penalty, state.y[j]) as [number, number]);
  const cost = shareOf(columns, free);
  const times = (v: Float64Array): Float64Array => {
    const pull = new Float64Array(weights.length);
    free.forEach((j, at) => addRow(columns, j, v[at], pull));
    for (let i = 0; i < pull.length; i++) pull[i] *= weights[i];
    return v.map((value, at) => rowDot(columns, free[at], pull) + ridge[free[at]] * value);
  };
  const gradient = Float64Array.from(free, (j) => leastSlope(penalty, state.y[j], slopeAt(model, state, j)));
  const diagonal = Float64Array.from(free, (j) => model.diagonal[j]);
  const direction = newtonDirection({ times, diagonal, cost }, gradient, Math.max(tolerance, 0.01), budget);

  for (let halving = 0; halving < MOST_HALVINGS; halving++) {
    const ends = direction.map((d, at) =>
      Math.min(Math.max(state.y[free[at]] + d / 2 ** halving, faces[at][0]), faces[at][1]),
    );
    const change = ends.map((end, at) => end - state.y[free[at]]);
    budget.passes -= cost;
    if (times(change).reduce((sum, value, at) => sum + change[at] * (gradient[at] + value / 2), 0) > 0)
      continue;
    return free.forEach((j, at) => move(model, state, j, ends[at]));
  }
}
