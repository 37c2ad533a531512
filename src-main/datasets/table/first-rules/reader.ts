import { LABEL, SKIPPED } from '../../batch.ts';
import { Numbers } from '../../numbers.ts';
import { keptRows, type Content, type Reader, type Reading } from '../../reader.ts';
import { canonical, hundredthOf, looksLikeFooter, truthOf, unformatted } from '../cells.ts';
import type { CodedColumn } from '../coding.ts';
import type { Layout } from '../layout.ts';
import { filledCells, isComment, RecordSplitter, type TableRecord } from '../records.ts';
import { firstColumns, refusal } from './columns.ts';

const MOST_FOOTER_LINES = 20;

export class FirstReader implements Reader {
  readonly #reading: Reading;
  readonly #layout: Layout;
  readonly #columns: CodedColumn[];
  readonly #roles: Int32Array;
  readonly #numbers: Numbers;
  readonly #splitter: RecordSplitter;
  /** The number of each text label; null when the labels are numbers. */
  readonly #classes: Map<string, number> | null;
  readonly #held: TableRecord[] = [];

  constructor(reading: Reading, layout: Layout) {
    const { read, findings, batch } = reading;
    this.#reading = reading;
    this.#layout = layout;
    this.#columns = firstColumns(layout, read);
    this.#roles = Int32Array.from(this.#columns, ({ role }) =>
      role === 'feature' ? batch.features++ : role === 'label' ? LABEL : SKIPPED,
    );
    this.#numbers = new Numbers(read.decimal, findings, layout.separator === ';');
    this.#splitter = new RecordSplitter(layout.separator);
    this.#classes = this.#columns.some(({ type }) => type === 'text') ? new Map() : null;
  }

  readBlock(): void {
    const { lines, batch } = this.#reading;
    const { separator, width, header, sample } = this.#layout;
    const isPlain = this.#numbers.allowsScanning && !this.#classes;
    batch.begin(this.#roles, (this.#held.length + 1) * width);
    while (lines.hasMore) {
      const text = lines.take();
      const record = lines.number < sample[0].line ? null : this.#splitter.split(text, lines.number);
      if (!record?.cells.some(Boolean) || isComment(record)) continue;
      if (header?.cells.every((name, at) => name === (record.cells[at] ?? ''))) continue;
      const isRow = this.#classes?.has(filledCells(record)[0]) || record.line === sample[0].line;
      if (!isRow && this.#held.length < MOST_FOOTER_LINES && looksLikeFooter(record)) this.#held.push(record);
      else for (const row of [...this.#held.splice(0), record]) this.#addRow(row);
      if (isPlain && !this.#held.length) batch.scanRecords(separator);
    }
  }

  finish(): Content {
    const { read, batch, notices } = this.#reading;
    const { separator, sample } = this.#layout;
    if (batch.features > (read.features ?? Infinity)) throw refusal();
    this.#numbers.settle(notices);
    notices.add('The table was read by the rules of version 0.1, with which the experiment began.');
    const rows = keptRows(this.#reading, read.features ?? batch.features);
    const names = this.#classes ? [...this.#classes.keys()] : undefined;
    const labelNames = names?.toSorted();
    const ranks = names?.map((name) => labelNames?.indexOf(name) ?? 0);
    if (ranks) rows.labels.forEach((label, row) => (rows.labels[row] = ranks[label]));
    const table = {
      columns: this.#columns,
      separator,
      decimal: this.#numbers.mark,
      firstLine: sample[0].line,
    };
    return { format: 'csv', indexBase: 1, ...rows, labelNames, table };
  }

  #addRow({ cells, line }: TableRecord): void {
    const entries: [number, number][] = [];
    let label = 0;
    this.#roles.forEach((role, at) => {
      const cell = cells[at] ?? '';
      if (role >= 0) entries.push([role, this.#valueOf(cell, line)]);
      else if (role === LABEL) label = this.#labelOf(cell, line);
    });
    this.#reading.batch.addRow(label, entries);
  }

  #valueOf(cell: string, line: number): number {
    const { text, isPercent } = unformatted(cell);
    const value = this.#numbers.read(text, line);
    if (!Number.isNaN(value)) return isPercent ? hundredthOf(value) : value;
    const truth = truthOf(cell);
    if (truth === undefined) throw refusal(line);
    return truth;
  }

  #labelOf(cell: string, line: number): number {
    const classes = this.#classes;
    if (!classes || cell === '') return this.#valueOf(cell, line);
    const number = classes.get(canonical(cell)) ?? classes.size;
    if (number >= this.#reading.limits.textLabels) throw refusal(line);
    classes.set(canonical(cell), number);
    return number;
  }
}
