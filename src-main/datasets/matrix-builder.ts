import { grouped, formatBytes } from '../../src-shared/text/numbers.ts';
import type { Batch } from './batch.ts';
import { memoryAtHand, type DatasetLimits } from './limits.ts';
import type { Matrix } from './matrix.ts';
import { FileFault } from './wording.ts';

/** An estimate from this much text is trusted to refuse a file, if it passes a limit by the margin. */
const TRUSTED_BYTES = 16 * 2 ** 20;
const MARGIN = 1.5;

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
    const isWide = batch.features > 2 ** 16;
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
    this.#rowStart.set(batch.rowEnd.subarray(0, batch.rows), this.rows + 1);
    this.rows = rows;
    this.#nonzeros = nonzeros;
  }

  finish(features: number): { matrix: Matrix; labels: Float64Array } {
    const indices = this.#indices.subarray(0, this.#nonzeros);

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
      throw new FileFault({
        code: 'too-large',
        words: `${rule.replace('SIZE', size).replace('LIMIT', show(limit))} Use a part of the rows.`,
      });
    };
    refuse(rows, this.#limits.rows, grouped, 'the file has SIZE rows; the limit is LIMIT.');
    refuse(nonzeros, this.#limits.nonzeros, grouped, 'the file has SIZE non-zeros; the limit is LIMIT.');
    const bytes = 12 * rows + (isWide ? 12 : 10) * nonzeros;
    refuse(bytes, this.#memory, formatBytes, 'the data needs SIZE of memory, and LIMIT is free.');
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
