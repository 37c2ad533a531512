import { memoryAtHand, type DatasetLimits } from './limits.ts';
import type { Matrix } from './matrix.ts';
import { FileFault, grouped, sized } from './wording.ts';

/** An estimate from this much text is trusted to refuse a file, if it passes a limit by the margin. */
const TRUSTED_BYTES = 16 * 2 ** 20;
const MARGIN = 1.5;

/** The rows of one block of text. Readers fill these small arrays, whose types never change, without checks. */
export class Batch {
  rows = 0;
  entries = 0;
  /** Over all batches, explicit zeros included. */
  largestIndex = -1;
  hasIndexZero = false;
  labels = new Float64Array();
  rowEnd = new Uint32Array();
  indices = new Uint32Array();
  values = new Float64Array();

  /** Makes room for a block's rows, and for `carried` more entries from earlier blocks. */
  reset(blockBytes: number, carried = 0): void {
    // A row takes two bytes at least, and so does an entry.
    const capacity = (blockBytes >> 1) + 2 + carried;
    this.rows = this.entries = 0;
    if (capacity <= this.values.length) return;
    this.labels = new Float64Array(2 * capacity);
    this.rowEnd = new Uint32Array(2 * capacity);
    this.indices = new Uint32Array(2 * capacity);
    this.values = new Float64Array(2 * capacity);
  }

  add(index: number, value: number): void {
    if (value === 0) return;
    this.indices[this.entries] = index;
    this.values[this.entries++] = value;
  }

  endRow(label: number): void {
    this.labels[this.rows] = label;
    this.rowEnd[this.rows++] = this.entries;
  }
}

/** How far the reading has come. */
export interface Reach {
  textBytes: number;
  fraction: number;
}

/**
 * Collects batches. Its arrays are sized from the share of the file read so far, so that they are rarely copied;
 * the room that is never written to takes no memory.
 */
export class MatrixBuilder {
  rows = 0;
  #nonzeros = 0;
  #labels = new Float64Array();
  #rowStart = new Uint32Array(1);
  #indices: Uint16Array | Uint32Array = new Uint16Array();
  #values = new Float64Array();
  readonly #limits: DatasetLimits;
  readonly #memory = memoryAtHand();

  constructor(limits: DatasetLimits) {
    this.#limits = limits;
  }

  append(batch: Batch, reach: Reach): void {
    const [rows, nonzeros] = [this.rows + batch.rows, this.#nonzeros + batch.entries];
    const isWide = batch.largestIndex >= 2 ** 16;
    this.#refuseExcess(rows, nonzeros, isWide, reach);
    if (rows > this.#labels.length) {
      const room = roomFor(rows, reach, this.#limits.rows);
      this.#labels = holding(new Float64Array(room), this.#labels, this.rows);
      this.#rowStart = holding(new Uint32Array(room + 1), this.#rowStart, this.rows + 1);
    }
    if (nonzeros > this.#values.length) {
      const room = roomFor(nonzeros, reach, this.#limits.nonzeros);
      this.#values = holding(new Float64Array(room), this.#values, this.#nonzeros);
    }
    if (this.#indices.length < this.#values.length || isWide !== this.#indices instanceof Uint32Array) {
      const room = new (isWide ? Uint32Array : Uint16Array)(this.#values.length);
      this.#indices = holding(room, this.#indices, this.#nonzeros);
    }
    this.#labels.set(batch.labels.subarray(0, batch.rows), this.rows);
    this.#indices.set(batch.indices.subarray(0, batch.entries), this.#nonzeros);
    this.#values.set(batch.values.subarray(0, batch.entries), this.#nonzeros);
    offsetInto(this.#rowStart.subarray(this.rows + 1, rows + 1), batch.rowEnd, this.#nonzeros);
    this.rows = rows;
    this.#nonzeros = nonzeros;
  }

  /** `firstIndex` is the index that readers gave to the first feature. */
  finish(features: number, firstIndex: number): { matrix: Matrix; labels: Float64Array } {
    const indices = this.#indices.subarray(0, this.#nonzeros);
    if (firstIndex !== 0) offsetInto(indices, indices, -firstIndex);
    const matrix = {
      rows: this.rows,
      features,
      rowStart: this.#rowStart.subarray(0, this.rows + 1),
      indices: features > 2 ** 16 && indices instanceof Uint16Array ? new Uint32Array(indices) : indices,
      values: this.#values.subarray(0, this.#nonzeros),
    };
    return { matrix, labels: this.#labels.subarray(0, this.rows) };
  }

  #refuseExcess(rows: number, nonzeros: number, isWide: boolean, { textBytes, fraction }: Reach): void {
    const refuse = (sofar: number, limit: number, show: (size: number) => string, rule: string): void => {
      const isEstimated = textBytes >= TRUSTED_BYTES && sofar / fraction > MARGIN * limit;
      if (sofar <= limit && !isEstimated) return;
      const size = isEstimated
        ? `about ${show(Number((sofar / fraction).toPrecision(2)))}`
        : `over ${show(limit)}`;
      throw new FileFault(
        `${rule.replace('SIZE', size).replace('LIMIT', show(limit))} Use a part of the rows.`,
      );
    };
    refuse(rows, this.#limits.rows, grouped, 'the file has SIZE rows; the limit is LIMIT.');
    refuse(nonzeros, this.#limits.nonzeros, grouped, 'the file has SIZE non-zeros; the limit is LIMIT.');
    const bytes = 12 * rows + (isWide ? 12 : 10) * nonzeros;
    refuse(bytes, this.#memory, sized, 'the data needs SIZE of memory, and LIMIT is free.');
  }
}

/** Room for the whole file, unless it looks too large and the estimate may yet refuse it. */
function roomFor(needed: number, { textBytes, fraction }: Reach, limit: number): number {
  const whole = Math.ceil((1.25 * needed) / fraction);
  return Math.min(limit, whole > limit && textBytes < TRUSTED_BYTES ? 4 * needed : whole);
}

function holding<Room extends Float64Array | Uint32Array | Uint16Array>(
  room: Room,
  old: Float64Array | Uint32Array | Uint16Array,
  length: number,
): Room {
  room.set(old.subarray(0, length));
  return room;
}

function offsetInto(
  target: Uint32Array | Uint16Array,
  source: Uint32Array | Uint16Array,
  offset: number,
): void {
  for (let at = 0; at < target.length; at++) target[at] = source[at] + offset;
}
