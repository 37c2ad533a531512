const WORDS = 624;
const SHIFT = 397;

/** MT19937, drawn from in the same ways as NumPy's `RandomState`, so that a run can be redone there. */
export class Random {
  readonly #state = new Int32Array(WORDS);
  readonly #outputs = new Int32Array(WORDS);
  #position = WORDS;

  /** `RandomState(seed)`, or for a list `RandomState([a, b, …])`. */
  constructor(seed: number | number[]) {
    const state = this.#state;
    state[0] = typeof seed === 'number' ? seed : 19650218;
    for (let i = 1; i < WORDS; i++) state[i] = scramble(state[i - 1], 1812433253) + i;
    if (typeof seed !== 'number') this.#mixIn(seed);
  }

  #mixIn(key: number[]): void {
    const state = this.#state;
    let i = 1;
    const mix = (multiplier: number, offset: number): void => {
      state[i] = (state[i] ^ scramble(state[i - 1], multiplier)) + offset;
      if (++i < WORDS) return;
      state[0] = state[WORDS - 1];
      i = 1;
    };
    for (let k = 0; k < WORDS; k++) mix(1664525, key[k % key.length] + (k % key.length));
    for (let k = 1; k < WORDS; k++) mix(1566083941, -i);
    state[0] = 0x80000000;
  }

  #refill(): void {
    const state = this.#state;
    const outputs = this.#outputs;
    for (let i = 0; i < WORDS; i++) {
      const joined = (state[i] & 0x80000000) | (state[i + 1 < WORDS ? i + 1 : 0] & 0x7fffffff);
      const far = state[i + SHIFT < WORDS ? i + SHIFT : i + SHIFT - WORDS];
      let word = far ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
      state[i] = word;
      word ^= word >>> 11;
      word ^= (word << 7) & 0x9d2c5680;
      word ^= (word << 15) & 0xefc60000;
      outputs[i] = word ^ (word >>> 18);
    }
    this.#position = 0;
  }

  #next(): number {
    if (this.#position === WORDS) this.#refill();
    return this.#outputs[this.#position++];
  }

  /** `randint(n)`. */
  below(n: number): number {
    if (n === 1) return 0;
    const mask = maskFor(n);
    for (;;) {
      const draw = this.#next() & mask;
      if (draw < n) return draw;
    }
  }

  /** `randint(n, size=rows.length)`. */
  fillBelow(n: number, rows: Uint32Array): void {
    if (n === 1) return void rows.fill(0);
    const mask = maskFor(n);
    const outputs = this.#outputs;
    const count = rows.length;
    for (let k = 0; k < count;) {
      if (this.#position === WORDS) this.#refill();
      let position = this.#position;
      for (; position < WORDS && k < count; position++) {
        // A rejected draw is written and then overwritten, because a branch on it could not be predicted.
        const draw = outputs[position] & mask;
        rows[k] = draw;
        k += (draw - n) >>> 31;
      }
      this.#position = position;
    }
  }

  /** `random_sample()`: 53 random bits in [0, 1). */
  uniform(): number {
    return ((this.#next() >>> 5) * 2 ** 26 + (this.#next() >>> 6)) / 2 ** 53;
  }
}

function scramble(word: number, multiplier: number): number {
  return Math.imul(word ^ (word >>> 30), multiplier);
}

/** The smallest 2ᵇ − 1 that is at least n − 1. */
function maskFor(n: number): number {
  return -1 >>> Math.clz32(n - 1);
}
