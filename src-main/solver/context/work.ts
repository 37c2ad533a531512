import type { State } from '../state.ts';
import { checkRow } from './checks.ts';

/** One step reads rows at a few points, such as x and an anchor. An iteration that has used more has an inner loop. */
const MOST_POINTS = 16;

/** A number that changes when a vector does. It may look at the vector through a row. */
type Fingerprint = (row: number) => number;

/**
 * Counts a method file's work in its run's state. An iteration counts each different row once, whichever oracle reads it.
 * That would make an inner loop of many steps nearly free, so such a loop pays for a row each time that it comes to one.
 */
export class Work {
  readonly #state: State;
  /** It rises with every iteration. What the method reads before the first one counts again within it. */
  #turn = 1;
  /** Most iterations read a single row, and then need no look at `#readAt` or `#seen`. */
  #firstRow = -1;
  #lastRow = -1;
  /** For each row, the last turn that read it after another row, or in a mini-batch. */
  #readAt?: Float64Array;
  /** The vectors that this iteration has read rows at, as they were then, and how many points that makes. */
  readonly #seen = new Map<object, { row: number; print: number }>();
  #points = 0;

  constructor(state: State) {
    this.#state = state;
  }

  beginIteration(): void {
    this.#turn++;
    this.#firstRow = this.#lastRow = -1;
    if (this.#points) this.#seen.clear();
    this.#points = 0;
  }

  /** Whether the iteration has come to a second row, so that `notePoint` has something to find. */
  get watchesPoints(): boolean {
    return this.#lastRow !== this.#firstRow && this.#points <= MOST_POINTS;
  }

  /** Says that the last row was read at this vector. */
  notePoint(vector: object, fingerprint: Fingerprint): void {
    const [row, before] = [this.#lastRow, this.#seen.get(vector)];
    if (before?.row === row) return;
    if (before && Object.is(fingerprint(before.row), before.print)) return;
    this.#points++;
    this.#seen.set(vector, { row, print: fingerprint(row) });
  }

  /** `call` names the oracle, for the error if i is no row. */
  visit(i: number, call: string): void {
    if (i === this.#lastRow && i >= 0) return;
    checkRow(i, this.#state.operators.n, call);
    this.#lastRow = i;
    if (this.#firstRow < 0 || !this.#isPaid(i)) this.#state.visits++;
    if (this.#firstRow < 0) this.#firstRow = i;
    else this.#mark(i);
  }

  /** A visit that is also a gradient evaluation. */
  evaluate(i: number, call: string): void {
    this.visit(i, call);
    this.#state.evaluations++;
  }

  /** A row that was drawn twice into one mini-batch counts twice, as it does for a built-in method. */
  visitBatch(rows: ArrayLike<number>, call: string): void {
    const isAgain = rows[0] === this.#lastRow;
    for (let r = 0; r < rows.length; r++) {
      checkRow(rows[r], this.#state.operators.n, call);
      if (!this.#isPaid(rows[r], isAgain)) this.#state.visits++;
    }
    for (let r = 0; r < rows.length; r++) this.#mark(rows[r]);
    this.#lastRow = rows[0];
    if (this.#firstRow < 0) this.#firstRow = rows[0];
  }

  /** `isAgain` says that the row is part of the step that was just read. */
  #isPaid(i: number, isAgain = false): boolean {
    const isRead = i === this.#firstRow || this.#readAt?.[i] === this.#turn;
    return isRead && (isAgain || this.#points <= MOST_POINTS);
  }

  #mark(i: number): void {
    (this.#readAt ??= new Float64Array(this.#state.operators.n))[i] = this.#turn;
  }
}
