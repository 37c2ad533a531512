/*
 * k vectors of N features, whose linear combinations cost nothing for each feature. A combination only changes a pending
 * k × k matrix. The next operation on a row closes that matrix as one tick of a clock. Each feature remembers its last
 * tick, and when a row needs it, catches up by the product of the matrices since then.
 *
 * Ticks come in blocks, so that any such product is at most three stored ones: from the tick to the end of its block,
 * from there to the start of the current block, and from there to now. No matrix is inverted, so singular ones are safe.
 */
import { indexArrayFor, type Matrix } from '../../datasets/matrix.ts';
import { loopsFor, widened, type Loops, type Pattern } from './lagging-loops.ts';

/** All features catch up after this many ticks at most, and the clock starts again. */
const MOST_TICKS = 2 ** 14;

export class LaggingVectors {
  readonly #k: number;
  readonly #matrix: Matrix;
  /** For each feature, its k values and then the tick at which it had them. */
  readonly #state: Float64Array;
  readonly #allFeatures: Matrix['indices'];
  readonly #identity: Float64Array;
  readonly #pending: Float64Array;
  /** For each tick, the product from it to the end of its block, or to now. */
  readonly #withinBlock: Float64Array;
  /** For each finished block, the product from its end to the start of the current block. */
  readonly #sinceBlock: Float64Array;
  readonly #blockBits: number;
  readonly #ticks: number;
  /** What the combinations have been like since the clock started, and the loops for that. */
  #pattern: Pattern;
  #loops: Loops;
  #now = 0;
  #isPending = false;
  /** The row whose features are known to be up to date. */
  #currentRow = -1;

  /** By default the clock runs until the rows have done about eight times the work of bringing all features up to date. */
  constructor(k: number, matrix: Matrix, ticks = (8 * matrix.features * matrix.rows) / matrix.values.length) {
    this.#k = k;
    this.#matrix = matrix;
    this.#pattern = new Array<number>(k).fill(0);
    this.#loops = loopsFor(this.#pattern);
    this.#ticks = Math.ceil(Math.min(ticks, MOST_TICKS));
    // A tick costs B/2 products within a block of B, and T/(2B²) over the blocks. Their sum is least at B = ∛(2T).
    this.#blockBits = Math.ceil((32 - Math.clz32(this.#ticks)) / 3);
    this.#state = new Float64Array((k + 1) * matrix.features);
    this.#allFeatures = new (indexArrayFor(matrix.features))(matrix.features).map((_, f) => f);
    this.#identity = new Float64Array(k * k).map((_, at) => Number(at % (k + 1) === 0));
    this.#pending = this.#identity.slice();
    this.#withinBlock = new Float64Array((this.#ticks + 1) * k * k);
    this.#sinceBlock = new Float64Array((this.#ticks >> this.#blockBits) * k * k);
    this.#withinBlock.set(this.#identity);
  }

  /** Vector `target` ← Σⱼ coefficients[j] · vector j. */
  combine(target: number, coefficients: Float64Array): void {
    const k = this.#k;
    const pending = this.#pending;
    for (let column = 0; column < k * k; column += k) {
      let sum = 0;
      for (let j = 0; j < k; j++) sum += coefficients[j] * pending[column + j];
      pending[column + target] = sum;
    }
    this.#isPending = true;
    let sources = 1 << target;
    for (let j = 0; j < k; j++) if (coefficients[j] !== 0) sources |= 1 << j;
    if ((sources & ~this.#pattern[target]) === 0) return;
    this.#pattern = widened(this.#pattern, target, sources);
    this.#loops = loopsFor(this.#pattern);
  }

  dot(i: number, vector: number): number {
    this.#catchUp(i);
    const { rowStart, indices, values } = this.#matrix;
    const state = this.#state;
    const stride = this.#k + 1;
    let sum = 0;
    for (let at = rowStart[i], end = rowStart[i + 1]; at < end; at++)
      sum += values[at] * state[indices[at] * stride + vector];
    return sum;
  }

  add(i: number, factor: number, vector: number): void {
    this.#catchUp(i);
    const { rowStart, indices, values } = this.#matrix;
    const state = this.#state;
    const stride = this.#k + 1;
    for (let at = rowStart[i], end = rowStart[i + 1]; at < end; at++)
      state[indices[at] * stride + vector] += factor * values[at];
  }

  /** It works on a copy. Rounding depends on when a feature catches up, and a trace point must not change the run. */
  read(vector: number, out: Float64Array): void {
    const k = this.#k;
    const pending = this.#pending;
    const state = this.#now ? this.#state.slice() : this.#state;
    if (this.#now) this.#bringToNow(state, this.#allFeatures, 0, out.length);
    for (let f = 0; f < out.length; f++) {
      let sum = 0;
      for (let j = 0; j < k; j++) sum += pending[j * k + vector] * state[f * (k + 1) + j];
      out[f] = sum;
    }
  }

  write(vector: number, values: ArrayLike<number>): void {
    if (this.#isPending) this.#tick();
    this.#restart();
    for (let f = 0; f < values.length; f++) this.#state[f * (this.#k + 1) + vector] = values[f];
  }

  #catchUp(i: number): void {
    if (this.#isPending) this.#tick();
    else if (i === this.#currentRow) return;
    const { rowStart, indices } = this.#matrix;
    this.#bringToNow(this.#state, indices, rowStart[i], rowStart[i + 1]);
    this.#currentRow = i;
  }

  #bringToNow(state: Float64Array, indices: Matrix['indices'], from: number, to: number): void {
    const now = this.#now;
    this.#loops.catchUp(state, indices, from, to, this.#withinBlock, this.#sinceBlock, this.#blockBits, now);
  }

  #tick(): void {
    const size = this.#k * this.#k;
    const within = this.#withinBlock;
    const block = this.#now >> this.#blockBits;
    const blockStart = (block << this.#blockBits) * size;
    this.#now++;
    this.#loops.multiply(this.#pending, 0, within, blockStart, this.#now * size);
    for (let at = 0; at < size; at++) within[this.#now * size + at] = this.#pending[at] = this.#identity[at];
    this.#isPending = false;
    if (this.#now >> this.#blockBits > block) {
      this.#loops.multiply(within, blockStart, this.#sinceBlock, 0, block * size);
      this.#sinceBlock.set(this.#identity, block * size);
    }
    if (this.#now === this.#ticks) this.#restart();
  }

  #restart(): void {
    if (this.#now === 0) return;
    const state = this.#state;
    this.#bringToNow(state, this.#allFeatures, 0, this.#allFeatures.length);
    for (let at = this.#k; at < state.length; at += this.#k + 1) state[at] = 0;
    this.#withinBlock.set(this.#identity);
    this.#now = 0;
    this.#loops = loopsFor(this.#pattern.fill(0));
  }
}
