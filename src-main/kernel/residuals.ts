import type { Point } from '../solver/batch.ts';
import { addRow, rowDot } from '../solver/linear.ts';
import { LOSS } from '../solver/losses.ts';
import { dot, squaredDistance } from '../solver/operators.ts';
import { storedL2Of, type KernelProblem, type NumberViews } from './buffers.ts';

/** The metrics that need x*: ‖x − x*‖, and the two residuals that the theorems bound. */
export class Residuals {
  readonly #problem: KernelProblem;
  readonly #lanes: number;
  readonly #optimum: Float64Array;
  readonly #buffers: Record<'margins' | 'slopes' | 'table' | 'history', Float64Array>;
  /** aᵢᵀx* and ℓ′ there. */
  readonly #bestMargins: Float64Array;
  readonly #bestSlopes: Float64Array;
  readonly #sums: Float64Array;

  constructor(problem: KernelProblem, lanes: number, numbers: NumberViews, optimum: Float64Array) {
    const { matrix, targets, loss } = problem.staged.linear;
    this.#problem = problem;
    this.#lanes = lanes;
    this.#optimum = optimum;
    this.#buffers = {
      margins: numbers('margins'),
      slopes: numbers('slopes'),
      table: numbers('table'),
      history: numbers('history'),
    };
    this.#bestMargins = targets.map((_, i) => rowDot(matrix, i, optimum));
    this.#bestSlopes = targets.map((b, i) => LOSS[loss].slope(this.#bestMargins[i], b));
    this.#sums = new Float64Array(lanes);
  }

  /**
   * Takes in the block that the kernel has just evaluated. With s the change in ℓ′ and z that in aᵢᵀx,
   * ‖∇fᵢ(x) − ∇fᵢ(x*)‖² = s²‖aᵢ‖² + 2γsz + γ²‖x − x*‖², whose last term is the same for every row.
   */
  addBlock(start: number, count: number): void {
    const { linear, squaredNorms } = this.#problem.staged;
    const { margins, slopes } = this.#buffers;
    const lanes = this.#lanes;
    for (let r = 0, i = start; r < count; r++, i++) {
      for (let lane = 0; lane < lanes; lane++) {
        const s = slopes[r * lanes + lane] - this.#bestSlopes[i];
        const z = margins[r * lanes + lane] - this.#bestMargins[i];
        this.#sums[lane] += s * (s * squaredNorms[i] + 2 * linear.l2 * z);
      }
    }
  }

  /** A lane's metrics, once every block is in. */
  take(lane: number, x: Float64Array): Point {
    const { matrix, l2 } = this.#problem.staged.linear;
    const squared = squaredDistance(x, this.#optimum);
    const residual = Math.max(0, this.#sums[lane] / matrix.rows + l2 * l2 * squared);
    this.#sums[lane] = 0;
    return { distance: Math.sqrt(squared), residual, tableResidual: this.#tableResidual(lane) };
  }

  /** Against what the table would hold at x*, which in the default mode leaves γx* out. */
  #tableResidual(lane: number): number {
    const { linear, squaredNorms } = this.#problem.staged;
    const { rows, features } = linear.matrix;
    const { table, history } = this.#buffers;
    const [lanes, storedL2] = [this.#lanes, storedL2Of(this.#problem)];
    const difference = new Float64Array(storedL2 ? features : 0);
    let sum = 0;
    for (let i = 0; i < rows; i++) {
      const s = table[i * lanes + lane] - this.#bestSlopes[i];
      if (!storedL2) {
        sum += s * s * squaredNorms[i];
        continue;
      }
      for (let f = 0; f < features; f++) {
        difference[f] = storedL2 * (history[(i * features + f) * lanes + lane] - this.#optimum[f]);
      }
      addRow(linear.matrix, i, s, difference);
      sum += dot(difference, difference);
    }
    return sum / rows;
  }
}
