import type { Point } from '../solver/batch.ts';
import { addRow, rowDot } from '../solver/linear.ts';
import { LOSS } from '../../src-shared/problems/losses.ts';
import { dot, squaredDistance } from '../solver/operators.ts';
import { unpack } from './packed.ts';
import { builtInLoss } from './stage.ts';
import type { Workspace } from './workspace.ts';

/** The metrics that need x*: ‖x − x*‖, and the two residuals that the theorems bound. */
export class Residuals {
  readonly #workspace: Workspace;
  readonly #optimum: Float64Array;
  /** aᵢᵀx* and ℓ′ there. */
  readonly #bestMargins: Float64Array;
  readonly #bestSlopes: Float64Array;
  readonly #sums: Float64Array;

  constructor(workspace: Workspace, optimum: Float64Array) {
    const { matrix, tracing, targets } = workspace.staged;
    const { slope } = LOSS[builtInLoss(workspace.staged)];
    this.#workspace = workspace;
    this.#optimum = optimum;
    this.#bestMargins = new Float64Array(matrix.rows);
    for (let start = 0; start < matrix.rows; start += tracing.block) {
      const block = unpack(matrix, start, Math.min(start + tracing.block, matrix.rows));
      for (let r = 0; r < block.rows; r++) this.#bestMargins[start + r] = rowDot(block, r, optimum);
    }
    this.#bestSlopes = this.#bestMargins.map((z, i) => slope(z, targets[i]));
    this.#sums = new Float64Array(workspace.shape.columns);
  }

  reset(): void {
    this.#sums.fill(0);
  }

  /**
   * Takes in the block that the kernel has just evaluated. With s the change in ℓ′ and z that in aᵢᵀx,
   * ‖∇fᵢ(x) − ∇fᵢ(x*)‖² = s²‖aᵢ‖² + 2γsz + γ²‖x − x*‖², whose last term is the same for every row.
   */
  addBlock(start: number, count: number): void {
    const { l2, squaredNorms } = this.#workspace.staged;
    const margins = this.#workspace.numbers('margins');
    const slopes = this.#workspace.numbers('slopes');
    const sums = this.#sums;
    for (let i = start, at = 0; i < start + count; i++) {
      for (let column = 0; column < sums.length; column++, at++) {
        const s = slopes[at] - this.#bestSlopes[i];
        const z = margins[at] - this.#bestMargins[i];
        sums[column] += s * (s * squaredNorms[i] + 2 * l2 * z);
      }
    }
  }

  /** The metrics of the x in a column, once every block is in. */
  ofIterate(column: number, x: Float64Array): Point {
    const { matrix, l2 } = this.#workspace.staged;
    const squared = squaredDistance(x, this.#optimum);
    const residual = Math.max(0, this.#sums[column] / matrix.rows + l2 * l2 * squared);
    return { distance: Math.sqrt(squared), residual };
  }

  /** The table's distance from what it would hold at x*. In the default mode its entries leave γx* out. */
  ofTable(lane: number): Point {
    const { matrix, squaredNorms } = this.#workspace.staged;
    const { lanes, storedL2, hasTable } = this.#workspace.shape;
    if (!hasTable) return {};
    const table = this.#workspace.numbers('table');
    const history = this.#workspace.numbers('history');
    const difference = new Float64Array(storedL2 ? matrix.features : 0);
    let sum = 0;
    for (let i = 0; i < matrix.rows; i++) {
      const s = table[i * lanes + lane] - this.#bestSlopes[i];
      if (!storedL2) {
        sum += s * s * squaredNorms[i];
        continue;
      }
      for (let f = 0; f < difference.length; f++) {
        difference[f] = storedL2 * (history[(i * difference.length + f) * lanes + lane] - this.#optimum[f]);
      }
      addRow(unpack(matrix, i, i + 1), 0, s, difference);
      sum += dot(difference, difference);
    }
    return { tableResidual: sum / matrix.rows };
  }
}
