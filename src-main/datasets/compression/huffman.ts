import type { BitReader } from './bit-reader.ts';
import { damaged } from '../wording.ts';

const LONGEST = 20;
const QUICK_BITS = 10;

/** One of a bzip2 block's canonical Huffman codes. */
export class HuffmanCode {
  /** For each prefix that settles its symbol: 32 × symbol + length. */
  readonly #quick = new Uint16Array(2 ** QUICK_BITS);
  /** For each length: the first code past those of this length, and what to add to a code to find its symbol. */
  readonly #end = new Int32Array(LONGEST + 1);
  readonly #offset = new Int32Array(LONGEST + 1);
  readonly #symbols: number[] = [];

  constructor(bits: BitReader, symbolCount: number) {
    const lengths = readLengths(bits, symbolCount);
    for (let length = 1, code = 0; length <= LONGEST; length++, code *= 2) {
      this.#offset[length] = this.#symbols.length - code;
      const spare = QUICK_BITS - length;
      for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1)) {
        if (spare >= 0) this.#quick.fill(32 * symbol + length, code << spare, (code + 1) << spare);
        this.#symbols.push(symbol);
        code++;
      }
      if (code > 2 ** length) throw damaged('bzip2', 'a code table is invalid');
      this.#end[length] = code;
    }
  }

  /** A stream's trailer follows every symbol, so looking ahead never passes the end of a sound file. */
  decode(bits: BitReader): number {
    const entry = this.#quick[bits.peek(QUICK_BITS)];
    if (entry === 0) return this.#decodeLong(bits);
    bits.skip(entry & 31);
    return entry >> 5;
  }

  #decodeLong(bits: BitReader): number {
    for (let length = QUICK_BITS + 1; length <= LONGEST; length++) {
      if (bits.peek(length) < this.#end[length])
        return this.#symbols[bits.read(length) + this.#offset[length]];
    }
    throw damaged('bzip2', 'a code has no symbol');
  }
}

function readLengths(bits: BitReader, symbolCount: number): Uint8Array {
  const lengths = new Uint8Array(symbolCount);
  let length = bits.read(5);
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    while (bits.read(1)) length += bits.read(1) ? -1 : 1;
    if (length < 1 || length > LONGEST) throw damaged('bzip2', 'a code length is invalid');
    lengths[symbol] = length;
  }
  return lengths;
}
