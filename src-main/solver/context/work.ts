import type { State } from '../state.ts';
import { checkRow } from './checks.ts';

/** Counts a method file's work in its run's state. An iteration counts each different row once, whichever oracle reads it. */
export class Work {
  readonly #state: State;
  /** It rises with every iteration. What the method reads before the first one counts again within it. */
  #turn = 1;
  /** Most iterations read a single row, and then need no look at `#readAt`. */
  #firstRow = -1;
  /** For each row, the last turn that read it after another row. */
  #readAt?: Float64Array;

  constructor(state: State) {
    this.#state = state;
  }

  beginIteration(): void {
    this.#turn++;
    this.#firstRow = -1;
  }

  /** `call` names the oracle, for the error if i is no row. */
  visit(i: number, call: string): void {
    if (i === this.#firstRow && i >= 0) return;
    const { n } = this.#state.operators;
    checkRow(i, n, call);
    if (this.#firstRow < 0) this.#firstRow = i;
    else if ((this.#readAt ??= new Float64Array(n))[i] === this.#turn) return;
    else this.#readAt[i] = this.#turn;
    this.#state.visits++;
  }

  /** A visit that is also a gradient evaluation. */
  evaluate(i: number, call: string): void {
    this.visit(i, call);
    this.#state.evaluations++;
  }
}
