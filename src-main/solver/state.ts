import type { Operators } from './operators.ts';
import { SlopeTable } from './slope-table.ts';

/** The rows of one step. */
export interface MiniBatch {
  rows: Uint32Array;
  /** 1/(npᵢ) for each of them. */
  factors: Float64Array;
  /** The iteration that drew the first. */
  first: number;
}

/** The iterate x and the table y₁ … yₙ, with the few moves that every method with a table is made of. */
export class State {
  readonly operators: Operators;
  readonly x: Float64Array;
  /** ȳ. */
  readonly mean: Float64Array;
  /** With `keepsSlopes` it makes every move, and x is up to date only after its `settle`. */
  readonly slopes?: SlopeTable;
  evaluations = 0;
  /** The rows that a method file has read. An iteration counts each row once. */
  visits = 0;
  /** What an adaptive method chose at its last step. */
  theta = 0;
  /** The x before the last step. */
  readonly #previous: Float64Array;
  readonly #innovation: Float64Array;
  readonly #unweighted: Float64Array;
  /** Rᵢx for each row of a batch. */
  readonly #values: Float64Array[] = [];
  #table?: Float64Array;

  constructor(operators: Operators, x0: ArrayLike<number>, y0: ArrayLike<number>[] = []) {
    const { dimension } = operators;
    this.operators = operators;
    this.x = Float64Array.from(x0);
    this.mean = new Float64Array(dimension);
    this.#unweighted = new Float64Array(dimension);
    this.#previous = new Float64Array(dimension);
    this.#innovation = new Float64Array(dimension);
    if (operators.keepsSlopes && operators.model) this.slopes = new SlopeTable(this, operators.model);
    y0.forEach((y, i) => this.#store(i, Float64Array.from(y)));
  }

  /** yᵢ starts at i·N. A method without a table never pays for it. */
  get table(): Float64Array {
    return (this.#table ??= new Float64Array(this.operators.n * this.x.length));
  }

  /** The last innovation, without the factors of its rows. */
  get unweighted(): Float64Array {
    return this.slopes?.writeUnweighted(this.#unweighted) ?? this.#unweighted;
  }

  /** d, the batch's mean of (Rᵢx − yᵢ)/(npᵢ), in the form that `step` takes. */
  innovation({ rows, factors }: MiniBatch): Float64Array {
    if (this.slopes) return this.slopes.innovation(rows, factors);
    const { table } = this;
    const unweighted = this.#unweighted;
    const d = this.#innovation;
    const share = 1 / rows.length;
    for (let r = 0; r < rows.length; r++) {
      const value = this.#evaluate(rows[r], this.x, r);
      for (let f = 0, at = rows[r] * d.length; f < d.length; f++) {
        const change = share * (value[f] - table[at + f]);
        unweighted[f] = r ? unweighted[f] + change : change;
        d[f] = r ? d[f] + factors[r] * change : factors[r] * change;
      }
    }
    return d;
  }

  /** x ← x − λ(weight·d + ȳ). */
  step(lambda: number, weight: number, d: Float64Array): void {
    if (this.slopes) return this.slopes.step(lambda, weight, d);
    const { x, mean, operators } = this;
    const previous = this.#previous;
    const gamma = operators.exactL2 ?? 0;
    for (let f = 0; f < x.length; f++) {
      previous[f] = x[f];
      x[f] -= lambda * (weight * d[f] + mean[f] + gamma * x[f]);
    }
    operators.prox?.(x, lambda);
  }

  /** yᵢ ← the Rᵢx of the batch's innovation. */
  keep({ rows }: MiniBatch): void {
    if (this.slopes) return this.slopes.keep(rows);
    for (let r = 0; r < rows.length; r++) this.#store(rows[r], this.#values[r]);
  }

  /** yⱼ ← Rⱼx for the given rows, at the x before the last step. */
  refresh(rows: Uint32Array, count: number): void {
    if (this.slopes) return this.slopes.refresh(rows, count);
    for (let k = 0; k < count; k++) this.#store(rows[k], this.#evaluate(rows[k], this.#previous));
  }

  /** yⱼ ← Rⱼx for every row, at the current x. */
  refreshAll(): void {
    if (this.slopes) return this.slopes.refreshAll();
    for (let j = 0; j < this.operators.n; j++) this.#store(j, this.#evaluate(j, this.x));
  }

  #store(i: number, value: Float64Array): void {
    const { table, mean } = this;
    for (let f = 0; f < value.length; f++) {
      mean[f] += (value[f] - table[i * value.length + f]) / this.operators.n;
      table[i * value.length + f] = value[f];
    }
  }

  #evaluate(i: number, x: Float64Array, slot = 0): Float64Array {
    const value = (this.#values[slot] ??= new Float64Array(x.length));
    this.evaluations++;
    this.operators.apply(i, x, value);
    return value;
  }
}
