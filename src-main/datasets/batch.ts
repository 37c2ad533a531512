/** The rows of one block of text. Readers fill these small arrays, whose types never change, without checks. */
export class Batch {
  rows = 0;
  entries = 0;
  labels = new Float64Array();
  /** Counted from the first entry of the file. */
  rowEnd = new Uint32Array();
  indices = new Uint32Array();
  values = new Float64Array();
  /** These two cover all batches so far. An explicit zero counts as a feature. */
  features = 0;
  maxSquaredRowNorm = 0;
  #earlierEntries = 0;

  /** Makes room for a block's rows, and for `carried` more entries from earlier blocks. */
  reset(blockBytes: number, carried = 0): void {
    this.#earlierEntries += this.entries;
    this.rows = this.entries = 0;
    // A row takes two bytes at least, and so does an entry.
    const capacity = (blockBytes >> 1) + 2 + carried;
    if (capacity <= this.values.length) return;
    this.labels = new Float64Array(2 * capacity);
    this.rowEnd = new Uint32Array(2 * capacity);
    this.indices = new Uint32Array(2 * capacity);
    this.values = new Float64Array(2 * capacity);
  }

  /** Takes in the row whose label, and entries up to `end`, have been written past the last row. */
  acceptRow(end: number): void {
    const { values } = this;
    let squaredNorm = 0;
    for (let at = this.entries; at < end; at++) squaredNorm += values[at] * values[at];
    this.maxSquaredRowNorm = Math.max(this.maxSquaredRowNorm, squaredNorm);
    this.rowEnd[this.rows++] = this.#earlierEntries + end;
    this.entries = end;
  }

  /** The entries' indices rise, from 0. */
  addRow(label: number, entries: [index: number, value: number][]): void {
    let end = this.entries;
    for (const [index, value] of entries) {
      this.indices[end] = index;
      this.values[end] = value;
      if (value !== 0) end++;
      this.features = Math.max(this.features, index + 1);
    }
    this.labels[this.rows] = label;
    this.acceptRow(end);
  }
}
