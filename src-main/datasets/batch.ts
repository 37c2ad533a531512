import type { Lines } from './lines.ts';
import { FIRST_FREE, scannerWith, type Scanner } from './scanner.ts';

/** In a table's roles, the columns that are no feature. */
export const LABEL = -1;
export const SKIPPED = -2;

/**
 * The rows of one block of text, from the scanner and from the careful path. They lie in the scanner's memory, which
 * all of a thread's readings share, so a block must be read and its rows taken away without an await in between.
 */
export class Batch {
  rows = 0;
  entries = 0;
  labels = new Float64Array();
  /** Counted from the first entry of the file. */
  rowEnd = new Uint32Array();
  indices = new Uint32Array();
  values = new Float64Array();
  /** These two cover all blocks so far. An explicit zero counts as a feature. */
  features = 0;
  maxSquaredRowNorm = 0;
  #earlierEntries = 0;
  #roles = new Int32Array();
  #textAt = 0;
  readonly #lines: Lines;

  constructor(lines: Lines) {
    this.#lines = lines;
  }

  /** Starts on the block that the lines have entered. `carried` more entries may come from earlier blocks. */
  begin(roles: Int32Array = new Int32Array(), carried = 0): void {
    const { bytes } = this.#lines;
    this.#earlierEntries += this.entries;
    this.rows = this.entries = 0;
    // A row takes two bytes at least, and so does an entry. Rounding up keeps the arrays in the same pages.
    const room = 2 ** 18 * Math.ceil((bytes.length / 2 + 2 + carried) / 2 ** 18);
    const rolesAt = FIRST_FREE + 24 * room;
    this.#textAt = rolesAt + roles.byteLength;
    const scanner = scannerWith(this.#textAt + 2 * room + 8);
    const { buffer } = scanner.memory;
    this.labels = new Float64Array(buffer, FIRST_FREE, room);
    this.values = new Float64Array(buffer, FIRST_FREE + 8 * room, room);
    this.rowEnd = new Uint32Array(buffer, FIRST_FREE + 16 * room, room);
    this.indices = new Uint32Array(buffer, FIRST_FREE + 20 * room, room);
    this.#roles = new Int32Array(buffer, rolesAt, roles.length);
    this.#roles.set(roles);
    new Uint8Array(buffer).set(bytes, this.#textAt);
    scanner.useArrays(
      this.labels.byteOffset,
      this.rowEnd.byteOffset,
      this.indices.byteOffset,
      this.values.byteOffset,
    );
  }

  /** Whether a row of this many entries fits, beside all that the rest of the block can give the scanner. */
  hasRoomFor(entries: number): boolean {
    const { bytes, at } = this.#lines;
    return this.entries + entries + (bytes.length - at) / 2 + 2 <= this.values.length;
  }

  /** Takes LibSVM rows for as long as they are ordinary, with rising indices from `lowest` to `highest`. */
  scanRows(lowest: number, highest: number): void {
    this.#scan((scanner, at, end) => scanner.scanRows(at, end, lowest, highest));
  }

  /** Takes table rows for as long as they hold nothing but plain numbers. */
  scanRecords(separator: string): void {
    const { byteOffset, length } = this.#roles;
    this.#scan((scanner, at, end) =>
      scanner.scanRecords(at, end, separator.charCodeAt(0), byteOffset, length),
    );
  }

  /** The entries' indices rise, from 0. */
  addRow(label: number, entries: [index: number, value: number][]): void {
    let squaredNorm = 0;
    for (const [index, value] of entries) {
      this.features = Math.max(this.features, index + 1);
      this.addEntry(index, value);
      squaredNorm += value * value;
    }
    this.maxSquaredRowNorm = Math.max(this.maxSquaredRowNorm, squaredNorm);
    this.endRow(label);
  }

  addEntry(index: number, value: number): void {
    if (value === 0) return;
    this.indices[this.entries] = index;
    this.values[this.entries++] = value;
  }

  endRow(label = 0): void {
    this.labels[this.rows] = label;
    this.rowEnd[this.rows++] = this.#earlierEntries + this.entries;
  }

  #scan(run: (scanner: Scanner, at: number, end: number) => number): void {
    const lines = this.#lines;
    const scanner = scannerWith(0);
    scanner.resume(this.rows, this.entries, this.#earlierEntries);
    const next = run(scanner, this.#textAt + lines.at, this.#textAt + lines.bytes.length);
    lines.skipTo(next - this.#textAt, scanner.rows.value - this.rows);
    this.rows = scanner.rows.value;
    this.entries = scanner.entries.value;
    this.features = Math.max(this.features, scanner.features.value);
    this.maxSquaredRowNorm = Math.max(this.maxSquaredRowNorm, scanner.maxSquaredRowNorm.value);
  }
}
