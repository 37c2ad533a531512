import { damaged } from '../wording.ts';

/** Reads the bits of a bzip2 file, highest first. */
export class BitReader {
  readonly #chunks: Iterator<Uint8Array, void>;
  #chunk: Uint8Array = new Uint8Array();
  #at = 0;
  #bits = 0;
  #count = 0;
  #earlierBytes = 0;

  constructor(chunks: Iterator<Uint8Array, void>) {
    this.#chunks = chunks;
  }

  get bytesRead(): number {
    return this.#earlierBytes + this.#at;
  }

  /** Up to 24 bits, which stay unread. */
  peek(count: number): number {
    while (this.#count < count) {
      if (this.#at === this.#chunk.length && !this.#refill()) throw damaged('bzip2', 'it ends too early');
      this.#bits = (this.#bits << 8) | this.#chunk[this.#at++];
      this.#count += 8;
    }
    return (this.#bits >>> (this.#count - count)) & ((1 << count) - 1);
  }

  skip(count: number): void {
    this.#count -= count;
  }

  read(count: number): number {
    const bits = this.peek(count);
    this.skip(count);
    return bits;
  }

  readInt32(): number {
    return (this.read(16) << 16) | this.read(16);
  }

  /** Moves to the next byte that is not zero padding, and says whether there is one. */
  nextStream(): boolean {
    this.skip(this.#count % 8);
    while (this.#count > 0 || this.#at < this.#chunk.length || this.#refill()) {
      if (this.peek(8) !== 0) return true;
      this.skip(8);
    }
    return false;
  }

  #refill(): boolean {
    const { value } = this.#chunks.next();
    if (!value) return false;
    this.#earlierBytes += this.#chunk.length;
    this.#chunk = value;
    this.#at = 0;
    return true;
  }
}
