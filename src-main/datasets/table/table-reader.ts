import { grouped } from '../../../src-shared/text/numbers.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import { LABEL, SKIPPED } from '../batch.ts';
import { Numbers } from '../numbers.ts';
import type { Reader, Reading, Shape } from '../reader.ts';
import { FileFault, option } from '../wording.ts';
import { looksLikeFooter } from './cells.ts';
import { choices, columnsOf, guessLabel, titleOf, type Column } from './columns.ts';
import { isComment, type Layout } from './layout.ts';
import { filledCells, RecordSplitter, type TableRecord } from './records.ts';
import { RowReader } from './row-reader.ts';

const MOST_FOOTER_LINES = 20;
const MOST_QUOTED_LINES = 1000;

/** Reads CSV, TSV and columns between blanks. */
export class TableReader implements Reader {
  readonly #reading: Reading;
  readonly #layout: Layout;
  readonly #roles: Int32Array;
  readonly #hasBlankColumns: boolean;
  readonly #numbers: Numbers;
  readonly #splitter: RecordSplitter;
  readonly #rows: RowReader;
  /** Lines that are a footer, unless a row follows them. */
  #held: TableRecord[] = [];

  constructor(reading: Reading, layout: Layout) {
    const { read, findings, batch } = reading;
    const columns = columnsOf(layout, read);
    this.#reading = reading;
    this.#layout = layout;
    this.#hasBlankColumns = columns.some(({ role }) => role === 'blank');
    this.#noteLayout(columns);
    const label = columns.find(({ role }) => role === 'label') ?? this.#guessLabel(columns);

    this.#roles = Int32Array.from(columns, ({ role }) =>
      role === 'feature' ? batch.features++ : role === 'label' ? LABEL : SKIPPED,
    );
    // Spreadsheets separate with semicolons where the comma is the decimal mark.
    this.#numbers = new Numbers(read.decimal, findings, layout.separator === ';');
    this.#splitter = new RecordSplitter(layout.separator);
    this.#rows = new RowReader(reading, this.#numbers, columns, label);
  }

  readBlock(): void {
    const { lines, batch } = this.#reading;
    const { separator, width, sample } = this.#layout;
    const firstRow = sample[0].line;
    const isPlain = this.#numbers.allowsScanning && !this.#rows.labelNumbers && !this.#hasBlankColumns;
    batch.begin(this.#roles, (this.#held.length + 1) * width);
    while (lines.hasMore) {
      if (isPlain && lines.number >= firstRow && !this.#splitter.open && !this.#held.length)
        batch.scanRecords(separator);
      if (!lines.hasMore) break;
      const text = lines.take();
      if (lines.number >= firstRow) this.#readLine(text);
    }
  }

  finish(): Shape {
    const { read, batch, notices, limits } = this.#reading;
    if (this.#splitter.open) throw unclosedQuote(this.#splitter.open);
    this.#numbers.settle(notices);
    for (const { line } of this.#held) notices.atLine(line, 'a remark or total below the table was skipped.');
    const most = read.features ?? limits.features;
    if (batch.features > most) {
      const rule = read.features ? option('features') : 'the limit';
      throw new FileFault(
        `the table has ${grouped(batch.features)} features, but ${rule} is ${grouped(most)}.`,
      );
    }
    const labelNames = this.#rows.labelNumbers ? [...this.#rows.labelNumbers.keys()] : undefined;
    if (labelNames) this.#noteLookalikes(labelNames);
    return { format: 'csv', indexBase: 1, features: read.features ?? batch.features, labelNames };
  }

  #readLine(text: string): void {
    const { lines, notices } = this.#reading;
    const record = this.#splitter.split(text, lines.number);
    const { open } = this.#splitter;
    if (open && lines.number - open.line > MOST_QUOTED_LINES) throw unclosedQuote(open);
    if (!record?.cells.some(Boolean)) return;
    if (isComment(record)) notices.atLine(record.line, 'a line that starts with # was skipped as a comment.');
    else if (this.#repeatsHeader(record)) notices.atLine(record.line, 'a repeat of the header was skipped.');
    else if (this.#mayBeFooter(record)) this.#held.push(record);
    else for (const row of [...this.#held.splice(0), record]) this.#rows.add(row);
  }

  #repeatsHeader({ cells }: TableRecord): boolean {
    return this.#layout.header?.cells.every((name, at) => name === (cells[at] ?? '')) ?? false;
  }

  #mayBeFooter(record: TableRecord): boolean {
    const isLabel = this.#rows.labelNumbers?.has(filledCells(record)[0]);
    const isFirst = record.line === this.#layout.sample[0].line;
    return !isLabel && !isFirst && this.#held.length < MOST_FOOTER_LINES && looksLikeFooter(record);
  }

  #guessLabel(columns: Column[]): Column {
    const guess = guessLabel(columns);
    if (!guess) {
      throw new FileFault(
        `it is not clear which column holds the label. Set ${option('labelColumn')} to ${choices(columns)}.`,
      );
    }
    guess.column.role = 'label';
    this.#reading.notices.add(`The label was taken from ${titleOf(guess.column)}, ${guess.reason}.`);
    return guess.column;
  }

  #noteLayout([first]: Column[]): void {
    const { read, notices } = this.#reading;
    const { header, titleLines } = this.#layout;
    for (const line of titleLines) notices.atLine(line, 'text above the table was skipped as a title.');
    if (header && read.header === undefined) notices.atLine(header.line, 'this line was read as the header.');
    if (this.#hasBlankColumns) notices.add('Empty columns were skipped.');
    if (first.role === 'row-names')
      notices.add('The first column has no name, and was skipped as row names.');
    if (first.role === 'feature' && /^(id|index|row)$/i.test(first.name)) {
      notices.add(
        `The ${titleOf(first)} was read as a feature. Leave it out with ${option('ignoreColumns')}.`,
      );
    }
  }

  #noteLookalikes(names: string[]): void {
    const spellings = new Map<string, string>();
    for (const name of names) {
      const spelling = name.toLowerCase().replace(/\.$/, '');
      const other = spellings.get(spelling);
      if (other)
        return this.#reading.notices.add(
          `${quoted(other)} and ${quoted(name)} were read as different labels.`,
        );
      spellings.set(spelling, name);
    }
  }
}

function unclosedQuote({ line }: TableRecord): FileFault {
  return new FileFault(
    'a quote opens here and is never closed. Close it, or double a quote that is part of a text.',
    line,
  );
}
