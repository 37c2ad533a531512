import type { Operators } from './operators.ts';

/** The iterate x and the table y₁ … yₙ, with the few moves that every method is made of. */
export class State {
  readonly operators: Operators;
  x: Float64Array;
  /** yᵢ starts at i·N. */
  readonly table: Float64Array;
  /** ȳ. */
  readonly mean: Float64Array;
  evaluations = 0;
  /** The x before the last step. */
  #previous: Float64Array;
  readonly #value: Float64Array;
  readonly #innovation: Float64Array;

  constructor(operators: Operators, x0: ArrayLike<number>, y0: ArrayLike<number>[] = []) {
    const { n, dimension } = operators;
    this.operators = operators;
    this.x = Float64Array.from(x0);
    this.table = new Float64Array(n * dimension);
    this.mean = new Float64Array(dimension);
    this.#previous = new Float64Array(dimension);
    this.#value = new Float64Array(dimension);
    this.#innovation = new Float64Array(dimension);
    y0.forEach((y, i) => {
      this.#value.set(y);
      this.keep(i);
    });
  }

  /** d = Rᵢx − yᵢ. */
  innovation(i: number): Float64Array {
    const value = this.#evaluate(i, this.x);
    const d = this.#innovation;
    for (let f = 0; f < d.length; f++) d[f] = value[f] - this.table[i * d.length + f];
    return d;
  }

  /** x ← x − λ(weight·d + ȳ). */
  step(lambda: number, weight: number, d: Float64Array): void {
    const { x, mean, operators } = this;
    const next = this.#previous;
    const gamma = operators.exactL2 ?? 0;
    for (let f = 0; f < x.length; f++) next[f] = x[f] - lambda * (weight * d[f] + mean[f] + gamma * x[f]);
    operators.prox?.(next, lambda);
    this.#previous = x;
    this.x = next;
  }

  /** yᵢ ← the value that was evaluated last. */
  keep(i: number): void {
    const { table, mean } = this;
    const value = this.#value;
    for (let f = 0; f < value.length; f++) {
      mean[f] += (value[f] - table[i * value.length + f]) / this.operators.n;
      table[i * value.length + f] = value[f];
    }
  }

  /** yⱼ ← Rⱼx for the given rows, at the x before the last step. */
  refresh(rows: Uint32Array, count: number): void {
    for (let k = 0; k < count; k++) {
      this.#evaluate(rows[k], this.#previous);
      this.keep(rows[k]);
    }
  }

  /** yⱼ ← Rⱼx for every row, at the current x. */
  refreshAll(): void {
    for (let j = 0; j < this.operators.n; j++) {
      this.#evaluate(j, this.x);
      this.keep(j);
    }
  }

  #evaluate(i: number, x: Float64Array): Float64Array {
    this.evaluations++;
    this.operators.apply(i, x, this.#value);
    return this.#value;
  }
}
