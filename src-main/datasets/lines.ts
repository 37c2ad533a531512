import { isUtf8 } from 'node:buffer';
import { words } from '../../src-shared/text/messages.ts';
import { decodeLegacy, LEGACY_ENCODING } from './encoding.ts';
import type { Notices } from './notices.ts';
import { CR, LF } from './text-blocks.ts';
import { option } from './wording.ts';

/** A place in a file's text. The scanner consumes ordinary lines as bytes; any other line is taken as a string. */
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

  /** Past `count` lines that the scanner has read. */
  skipTo(at: number, count: number): void {
    this.at = at;
    this.number += count;
  }

  /** Without its line end, byte-order marks and other invisible characters, or DOS's end-of-file mark. */
  take(): string {
    const { bytes, at } = this;
    let end = at;
    while (bytes[end] !== LF && bytes[end] !== CR) end++;
    const line = bytes.subarray(at, end);
    this.skipTo(end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1), 1);
    const text = line.toString();
    const decoded = text.includes('\ufffd') && !isUtf8(line) ? this.#decodeLegacy(line) : text;
    return decoded.replaceAll('\x1a', '').replace(/[\ufeff\u200b\u200e\u200f\u2060\u202a-\u202e]/g, '');
  }

  #decodeLegacy(line: Buffer): string {
    this.#notices.atLine(
      this.number,
      words`the text is not UTF-8, and was read as ${LEGACY_ENCODING}. If names look wrong, set ${option('encoding')}.`,
    );
    return decodeLegacy(line);
  }
}
