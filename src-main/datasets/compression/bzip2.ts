// Written here because the decoders on npm either hold the whole output in memory or are several times slower,
// and most LIBSVM sets come as bzip2.
import { BitReader } from './bit-reader.ts';
import type { SourceFile } from '../source-file.ts';
import { damaged } from '../wording.ts';
import { HuffmanCode } from './huffman.ts';

const STREAM_MAGIC = 0x425a68;
const BLOCK_MAGIC = 0x314159265359;
const END_MAGIC = 0x177245385090;
const LARGEST_BLOCK = 900_000;
const GROUP_SYMBOLS = 50;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

/** The content of all of a file's streams, a block at a time. Each block is overwritten by the next. */
export function* bunzip2(chunks: Iterator<Uint8Array, void>, source?: SourceFile): Generator<Uint8Array> {
  const bits = new BitReader(chunks);
  source?.measureByInput(() => bits.bytesRead);
  const block = new Block();
  do {
    if (bits.read(24) !== STREAM_MAGIC) throw damaged('bzip2', 'stray bytes follow a stream');
    bits.read(8);
    let streamCrc = 0;
    for (let magic; (magic = bits.read(24) * 2 ** 24 + bits.read(24)) !== END_MAGIC;) {
      if (magic !== BLOCK_MAGIC) throw damaged('bzip2', 'a block has no header');
      const crc = bits.readInt32();
      const content = block.decode(bits);
      if (crcOf(content) !== crc) throw damaged('bzip2', 'a checksum does not match');
      streamCrc = ((streamCrc << 1) | (streamCrc >>> 31)) ^ crc;
      yield content;
    }
    if (bits.readInt32() !== streamCrc) throw damaged('bzip2', 'a checksum does not match');
  } while (bits.nextStream());
}

class Block {
  /** The sorted block: a byte in the low 8 bits of each, and later its successor's position in the rest. */
  readonly #links = new Int32Array(LARGEST_BLOCK);
  #output = new Uint8Array(2 * LARGEST_BLOCK);

  decode(bits: BitReader): Uint8Array {
    if (bits.read(1)) throw damaged('bzip2', 'a block is randomised, which bzip2 gave up in 1999');
    const origin = bits.read(24);
    const alphabet = readAlphabet(bits);
    const codes = readCodes(bits, alphabet.length + 2);
    const counts = new Int32Array(256);
    const length = readSorted(bits, alphabet, codes, this.#links, counts);
    if (origin >= length) throw damaged('bzip2', 'a block starts outside itself');
    link(this.#links, length, counts);
    for (;;) {
      const written = expand(this.#links, origin, length, this.#output);
      if (written <= this.#output.length) return this.#output.subarray(0, written);
      this.#output = new Uint8Array(written);
    }
  }
}

function readAlphabet(bits: BitReader): Uint8Array {
  const bytes: number[] = [];
  const ranges = bits.read(16);
  for (let range = 0; range < 16; range++) {
    const used = ranges & (0x8000 >> range) ? bits.read(16) : 0;
    for (let low = 0; low < 16; low++) if (used & (0x8000 >> low)) bytes.push(16 * range + low);
  }
  return Uint8Array.from(bytes);
}

/** The code of each group of symbols. */
function readCodes(bits: BitReader, symbolCount: number): HuffmanCode[] {
  const recent = Uint8Array.from({ length: bits.read(3) }, (_, code) => code);
  const choices = new Uint8Array(bits.read(15));
  for (let group = 0; group < choices.length; group++) {
    let rank = 0;
    while (bits.read(1)) rank++;
    if (rank >= recent.length) throw damaged('bzip2', 'a code table is missing');
    choices[group] = moveToFront(recent, rank);
  }
  const codes = Array.from(recent, () => new HuffmanCode(bits, symbolCount));
  return Array.from(choices, (choice) => codes[choice]);
}

function moveToFront(list: Uint8Array, rank: number): number {
  const item = list[rank];
  for (let at = rank; at > 0; at--) list[at] = list[at - 1];
  return (list[0] = item);
}

/** Undoes the Huffman, zero-run and move-to-front stages, and returns the block's length. */
function readSorted(
  bits: BitReader,
  alphabet: Uint8Array,
  codes: HuffmanCode[],
  sorted: Int32Array,
  counts: Int32Array,
): number {
  let length = 0;
  let runWeight = 1;
  for (const code of codes) {
    for (let left = GROUP_SYMBOLS; left > 0; left--) {
      const symbol = code.decode(bits);
      if (symbol > alphabet.length) return length;
      // Symbols 0 and 1 are the digits 1 and 2, lowest first, of how often the latest byte repeats.
      const isRun = symbol < 2;
      const byte = isRun ? alphabet[0] : moveToFront(alphabet, symbol - 1);
      const repeats = isRun ? runWeight << symbol : 1;
      runWeight = isRun ? runWeight << 1 : 1;
      const end = length + repeats;
      if (end > LARGEST_BLOCK) throw damaged('bzip2', 'a block is too long');
      counts[byte] += repeats;
      while (length < end) sorted[length++] = byte;
    }
  }
  throw damaged('bzip2', 'a block has no end');
}

/** Inverts the Burrows–Wheeler transform into a chain through the block. */
function link(links: Int32Array, length: number, counts: Int32Array): void {
  const next = new Int32Array(256);
  for (let byte = 1; byte < 256; byte++) next[byte] = next[byte - 1] + counts[byte - 1];
  for (let at = 0; at < length; at++) links[next[links[at] & 255]++] |= at << 8;
}

/** Follows the chain; four equal bytes are followed by a count of more. Returns the length, even if it did not fit. */
function expand(links: Int32Array, origin: number, length: number, output: Uint8Array): number {
  let entry = links[origin];
  let written = 0;
  let previous = -1;
  let run = 0;
  for (let left = length; left > 0; left--) {
    entry = links[entry >> 8];
    const byte = entry & 255;
    if (run === 4) {
      for (const end = written + byte; written < end;) output[written++] = previous;
      run = 0;
    } else {
      run = byte === previous ? run + 1 : 1;
      output[written++] = previous = byte;
    }
  }
  return written;
}

function crcOf(bytes: Uint8Array): number {
  let crc = -1;
  let at = 0;
  while (at < bytes.length) crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ bytes[at++]];
  return ~crc;
}
