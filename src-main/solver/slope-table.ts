import { addRow, rowDot } from './linear.ts';
import type { LinearModel, Operators } from './operators.ts';

/** The run whose table this is. */
interface Owner {
  operators: Operators;
  x: Float64Array;
  /** ȳ. */
  mean: Float64Array;
  evaluations: number;
}

/** Outside this range of |α|, dividing by α could overflow, or x = αu − βȳ could lose digits. */
const SMALLEST_SCALE = 1e-3;
const LARGEST_SCALE = 1e3;

/**
 * The moves of `State` on a linear model, where yᵢ = sᵢaᵢ and so the table is n slopes. The iterate is held as
 * x = αu − βȳ. Without a penalty and a proximal term, the dense part of a step changes only α and β, and so a step costs
 * the non-zeros of its rows. With either, α stays 1 and β stays 0.
 */
export class SlopeTable {
  /** s₁ … sₙ. */
  readonly table: Float64Array;
  readonly #owner: Owner;
  readonly #model: LinearModel;
  readonly #isDense: boolean;
  readonly #u: Float64Array;
  #alpha = 1;
  #beta = 0;
  #stepsUnfolded = 0;
  /** The rows of the last innovation. For each, it has the weight of aᵢ in d, and in d without the rows' factors. */
  #rows: Uint32Array = new Uint32Array();
  #weights = new Float64Array();
  #changes = new Float64Array();
  /** The slopes that `keep` or `refresh` is about to store. */
  readonly #fresh: Float64Array;
  /** A step waits until the next move, so that `refresh` can still read the x before it. */
  #waiting?: Float64Array;
  #lambda = 0;
  #weight = 0;

  constructor(owner: Owner, model: LinearModel) {
    this.#owner = owner;
    this.#model = model;
    this.#isDense = Boolean(model.penalty ?? owner.operators.prox);
    this.#u = owner.x.slice();
    this.table = new Float64Array(model.matrix.rows);
    this.#fresh = new Float64Array(model.matrix.rows);
  }

  /** d, as the weight that each row of the batch has in it. */
  innovation(rows: Uint32Array, factors: Float64Array): Float64Array {
    this.#finishStep();
    if (this.#rows.length !== rows.length) {
      this.#rows = new Uint32Array(rows.length);
      this.#weights = new Float64Array(rows.length);
      this.#changes = new Float64Array(rows.length);
    }
    for (let r = 0; r < rows.length; r++) {
      this.#rows[r] = rows[r];
      this.#fresh[r] = this.#slopeOf(rows[r]);
      this.#changes[r] = (this.#fresh[r] - this.table[rows[r]]) / rows.length;
      this.#weights[r] = factors[r] * this.#changes[r];
    }
    return this.#weights;
  }

  writeUnweighted(out: Float64Array): Float64Array {
    out.fill(0);
    this.#rows.forEach((i, r) => addRow(this.#model.matrix, i, this.#changes[r], out));
    return out;
  }

  step(lambda: number, weight: number, d: Float64Array): void {
    this.#lambda = lambda;
    this.#weight = weight;
    this.#waiting = d;
  }

  keep(rows: Uint32Array): void {
    this.#finishStep();
    for (let r = 0; r < rows.length; r++) this.#store(rows[r], this.#fresh[r]);
  }

  refresh(rows: Uint32Array, count: number): void {
    for (let k = 0; k < count; k++) this.#fresh[k] = this.#slopeOf(rows[k]);
    this.#finishStep();
    for (let k = 0; k < count; k++) this.#store(rows[k], this.#fresh[k]);
  }

  refreshAll(): void {
    this.#finishStep();
    this.#fold();
    for (let j = 0; j < this.table.length; j++) this.#store(j, this.#slopeOf(j));
  }

  /** Writes the owner's x. It leaves u, α and β as they are, so where a trace point falls changes no iterate. */
  settle(): void {
    this.#finishStep();
    this.#writeIterate(this.#owner.x);
  }

  #writeIterate(out: Float64Array): void {
    const { mean } = this.#owner;
    const [u, alpha, beta] = [this.#u, this.#alpha, this.#beta];
    for (let f = 0; f < u.length; f++) out[f] = alpha * u[f] - beta * mean[f];
  }

  /** Makes u the iterate itself. */
  #fold(): void {
    this.#writeIterate(this.#u);
    this.#alpha = 1;
    this.#beta = 0;
    this.#stepsUnfolded = 0;
  }

  #slopeOf(i: number): number {
    const { matrix, targets, loss } = this.#model;
    const lag = this.#beta && this.#beta * rowDot(matrix, i, this.#owner.mean);
    this.#owner.evaluations++;
    return loss.slope(this.#alpha * rowDot(matrix, i, this.#u) - lag, targets[i]);
  }

  #store(i: number, slope: number): void {
    const { matrix } = this.#model;
    const change = (slope - this.table[i]) / matrix.rows;
    this.table[i] = slope;
    addRow(matrix, i, change, this.#owner.mean);
    // x must stay where it is while ȳ moves.
    if (this.#beta !== 0) addRow(matrix, i, (this.#beta * change) / this.#alpha, this.#u);
  }

  /** x ← x − λ(weight·d + ȳ + γx + r′(x)), and then the proximal operator. */
  #finishStep(): void {
    const d = this.#waiting;
    if (!d) return;
    this.#waiting = undefined;
    const lambda = this.#lambda;
    if (this.#isDense) this.#stepDensely(lambda);
    else this.#stepLazily(lambda);
    const factor = (-lambda * this.#weight) / this.#alpha;
    for (let r = 0; r < d.length; r++) addRow(this.#model.matrix, this.#rows[r], factor * d[r], this.#u);
    this.#owner.operators.prox?.(this.#u, lambda);
  }

  #stepDensely(lambda: number): void {
    const { l2, penalty } = this.#model;
    const { mean } = this.#owner;
    const x = this.#u;
    if (penalty)
      for (let f = 0; f < x.length; f++) x[f] -= lambda * (mean[f] + l2 * x[f] + penalty.slope(x[f]));
    else for (let f = 0; f < x.length; f++) x[f] -= lambda * (mean[f] + l2 * x[f]);
  }

  #stepLazily(lambda: number): void {
    const shrink = 1 - lambda * this.#model.l2;
    this.#alpha *= shrink;
    this.#beta = shrink * this.#beta + lambda;
    const scale = Math.abs(this.#alpha);
    // β grows between folds, and with it the rounding error of αu − βȳ.
    this.#stepsUnfolded += this.#rows.length;
    if (this.#stepsUnfolded >= this.table.length || scale < SMALLEST_SCALE || scale > LARGEST_SCALE)
      this.#fold();
  }
}
