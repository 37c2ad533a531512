// Not every program quotes as RFC 4180 does. R escapes a quote with a backslash, and a TSV often has no quoting at
// all, so that a cell may simply start with a quote. Taken at face value, either one swallows the rows below it.
import { FileFault } from '../wording.ts';
import { holdsValue } from './cells.ts';
import { RecordSplitter, unquoted, type Separator, type TableRecord } from './records.ts';

const MOST_QUOTED_LINES = 1000;

/** A quote that is escaped with a backslash, or one that opens no quoted cell. */
export type OddQuote = 'escaped' | 'stray';

export interface RecordSink {
  record(record: TableRecord): void;
  oddQuote?(kind: OddQuote, line: number): void;
  /** Without it, the lines of a quote that cannot be read are left out. */
  fault?(fault: FileFault): void;
}

/** Splits lines into records, and reads each quote in the way that keeps the table consistent. */
export class QuoteReader {
  readonly #separator: Separator;
  readonly #sink: RecordSink;
  readonly #splitter: RecordSplitter;
  /** The lines of the record whose quote is still open. */
  #lines: string[] = [];

  constructor(separator: Separator, sink: RecordSink) {
    this.#separator = separator;
    this.#sink = sink;
    this.#splitter = new RecordSplitter(separator);
  }

  get isOpen(): boolean {
    return this.#splitter.open !== null;
  }

  read(given: string, line: number): void {
    const text = given.includes('\\"') ? this.#unescaped(given, line) : given;
    const record = this.#splitter.split(text, line);
    if (record?.line === line) return this.#sink.record(record);
    this.#lines.push(text);
    if (record) this.#settle(record, true);
    else if (this.#lines.length > MOST_QUOTED_LINES) this.end();
  }

  end(): void {
    const { open } = this.#splitter;
    this.#splitter.open = null;
    if (open) this.#settle(open, false);
  }

  /** In "C:\data\" the backslash escapes nothing, so it counts as an escape only if the line is better formed for it. */
  #unescaped(text: string, line: number): string {
    const grade = (one: string): number => quotingGrade(this.isOpen ? `"${one}` : one, this.#separator);
    const best = [
      text.replaceAll('\\"', '""'),
      text.replace(/\\["\\]/g, (pair) => (pair === '\\"' ? '""' : pair)),
    ].reduce((better, one) => (grade(one) > grade(better) ? one : better), text);
    if (best !== text) this.#sink.oddQuote?.('escaped', line);
    return best;
  }

  /** Decides whether a quote over several lines holds one cell, or is a stray one above whole rows. */
  #settle(record: TableRecord, isClosed: boolean): void {
    const lines = this.#lines.splice(0);
    const mayBeProse = lines.length < 3 || lines.some((text) => text.includes(`${this.#separator} `));
    const rows = lines
      .map((text, at) => ({ cells: this.#cellsOfLine(text), line: record.line + at }))
      .filter(({ cells }) => cells.some(Boolean));
    const isSound = isClosed && !record.endsMidCell;
    // A sound record is given up only for lines that each have as many cells as it has.
    const mayBeRows = !isSound || rows[0]?.cells.length === record.cells.length;
    if (mayBeRows && areRows(rows, isSound && mayBeProse && this.#separator !== '\t')) {
      this.#sink.oddQuote?.('stray', record.line);
      for (const row of rows) this.#sink.record(row);
    } else if (isSound) this.#sink.record(record);
    else {
      const end = isClosed ? 'is closed in the middle of a cell' : 'is never closed';
      const fault = `a quote opens here and ${end}. Close it, or remove it.`;
      this.#sink.fault?.(new FileFault(fault, record.line));
    }
  }

  #cellsOfLine(text: string): string[] {
    const plain = this.#separator === ' ' ? text.trim().split(/\s+/) : text.split(this.#separator);
    return new RecordSplitter(this.#separator).split(text, 0)?.cells ?? plain.map(unquoted);
  }
}

/** Lines of one width are rows. Prose has commas too, so where that is a risk, a column must also hold numbers. */
function areRows(lines: TableRecord[], needsNumbers: boolean): boolean {
  const width = lines[0]?.cells.length ?? 0;
  // An open quote on the last line alone is the sign of a file that was cut off.
  if (lines.length < 2 || width < 2 || lines.some(({ cells }) => cells.length !== width)) return false;
  const holdsNumbers = (at: number): boolean => {
    const values = lines.filter(({ cells }) => holdsValue(cells[at])).length;
    return 2 * values > lines.length;
  };
  // A quote before a number is a slip, and not a part of the cell.
  if (lines[0].cells.some((cell) => cell.startsWith('"') && holdsValue(cell.slice(1)))) return false;
  return !needsNumbers || lines[0].cells.some((_, at) => holdsNumbers(at));
}

/** 2 if every quote of the line opens or closes a cell or is doubled, 1 if the last cell then stays open, and else 0. */
function quotingGrade(text: string, separator: Separator): number {
  const parts = `${separator}${text}${separator}`.split('"');
  const isSound = parts.every((part, at) => {
    if (at % 2 === 1 || part === '') return true;
    const outside = separator === ' ' ? part : part.replaceAll(' ', '');
    return outside.startsWith(separator) && outside.endsWith(separator);
  });
  return isSound ? 1 + (parts.length % 2) : 0;
}
