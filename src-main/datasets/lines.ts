import { isUtf8 } from 'node:buffer';
import { decodeLegacy, LEGACY_ENCODING } from './encoding.ts';
import type { Notices } from './notices.ts';
import { CR, LF } from './text-blocks.ts';
import { option } from './wording.ts';

export function lineEndFrom(bytes: Buffer, start: number): number {
  let at = start;
  while (bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}

/** A place in a file's text. A fast scanner may consume a line's bytes; any other line is taken as a string. */
export class Lines {
  bytes: Buffer = Buffer.alloc(0);
  at = 0;
  /** Of the line last consumed, counted from 1. */
  number = 0;
  readonly #notices: Notices;

  constructor(notices: Notices) {
    this.#notices = notices;
  }

  enter(block: Buffer): this {
    this.bytes = block;
    this.at = 0;
    return this;
  }

  get hasMore(): boolean {
    return this.at < this.bytes.length;
  }

  /** Consumes the line whose line end starts at `end`. */
  pass(end: number): void {
    const { bytes } = this;
    this.at = end + (bytes[end] === CR && end + 1 < bytes.length && bytes[end + 1] === LF ? 2 : 1);
    this.number++;
  }

  /** Without its line end, byte-order marks and other invisible characters, or DOS's end-of-file mark. */
  take(): string {
    const end = lineEndFrom(this.bytes, this.at);
    const line = this.bytes.subarray(this.at, end);
    this.pass(end);
    const text = line.toString();
    const decoded = text.includes('\ufffd') && !isUtf8(line) ? this.#decodeLegacy(line) : text;
    return decoded.replaceAll('\x1a', '').replace(/[\ufeff\u200b\u200e\u200f\u2060\u202a-\u202e]/g, '');
  }

  #decodeLegacy(line: Buffer): string {
    this.#notices.atLine(
      this.number,
      `the text is not UTF-8, and was read as ${LEGACY_ENCODING}. If names look wrong, set ${option('encoding')}.`,
    );
    return decodeLegacy(line);
  }
}
