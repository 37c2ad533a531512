import { columnName } from '../../../src-shared/problems/dataset.ts';
import { grouped } from '../../../src-shared/text/numbers.ts';
import { Numbers } from '../numbers.ts';
import type { Content, Reader, Reading } from '../reader.ts';
import { CUT_OFF, FileFault } from '../wording.ts';
import { CellWriter } from './cell-writer.ts';
import { settleHeadings } from './columns.ts';
import { mayBeFooter, rowsAmong } from './footer.ts';
import { hasNumberNames } from './header.ts';
import type { Layout } from './layout.ts';
import { QuoteReader, type OddQuote } from './quotes.ts';
import { filledCells, isComment, startsWithTag, type TableRecord } from './records.ts';
import { PREVIEW_ROWS, tableOf } from './table.ts';

const MOST_FOOTER_LINES = 20;
/** Excel's accounting format pads its zero in this way, which tells it from a dash for a missing value. */
const PADDED_DASH = /(^|[,;\t])"? - {3}"?([,;\t]|$)/;
const QUOTE_NOTICES: Record<OddQuote, string> = {
  escaped: 'a quote after a backslash was read as a part of its cell.',
  stray: 'a quote that opens no quoted cell was read as a part of its cell.',
};

/** Splits CSV, TSV and columns between blanks into cells. */
export class CsvReader implements Reader {
  readonly #reading: Reading;
  readonly #layout: Layout;
  readonly #numbers: Numbers;
  readonly #quotes: QuoteReader;
  readonly #oddQuotes = new Set<OddQuote>();
  readonly #writer: CellWriter;
  /** A row may end before the columns that have neither a name nor, at the top of the table, any cell. */
  readonly #leastCells: number;
  /** Lines that may be a footer, unless a row follows them. */
  #held: TableRecord[] = [];
  /** The latest line, with the blanks that its cells have lost. */
  #line = '';

  constructor(reading: Reading, layout: Layout) {
    const { read, like, findings, notices, preview } = reading;
    const { separator, width, header, titleLines, sample } = layout;
    const headings = Array.from({ length: width }, (_, at) => ({
      name: header?.cells[at] ?? '',
      position: at + 1,
    }));
    if (preview) {
      preview.columns = headings.map(columnName);
      preview.rows = sample.slice(0, PREVIEW_ROWS).map(({ cells }) => {
        const row = this.#withoutDoubledTabs(cells, layout);
        return headings.map((_, at) => row[at] ?? '');
      });
      preview.read = { ...read, format: 'csv', separator, header: header !== null };
    }
    for (const line of titleLines) notices.atLine(line, 'text above the table was skipped as a title.');
    if (header && read.header === undefined && !like && hasNumberNames(header))
      notices.atLine(header.line, 'this line was read as the header, though it holds numbers.');
    this.#reading = reading;
    this.#layout = layout;
    // Spreadsheets separate with semicolons where the comma is the decimal mark.
    const doubtsPoints = separator === ';';
    const trainingMark = read.decimal ?? (like?.separator === separator ? like.decimal : undefined);
    this.#numbers = like
      ? new Numbers(undefined, findings, doubtsPoints, trainingMark)
      : new Numbers(read.decimal, findings, doubtsPoints);
    this.#quotes = new QuoteReader(separator, {
      record: (record) => this.#readRecord(record),
      oddQuote: (kind, line) => {
        this.#oddQuotes.add(kind);
        notices.atLine(line, QUOTE_NOTICES[kind]);
      },
      fault: (fault) => {
        throw fault;
      },
    });
    this.#writer = new CellWriter(reading, settleHeadings(headings, read, like), this.#numbers);
    this.#leastCells =
      1 + headings.findLastIndex(({ name }, at) => name || sample.some(({ cells }) => cells[at]));
  }

  readBlock(): void {
    const { lines, batch } = this.#reading;
    const { separator, sample } = this.#layout;
    const firstLine = sample[0].line;
    this.#writer.beginBatch();
    while (lines.hasMore) {
      if (
        this.#writer.expectsNumbers &&
        lines.number >= firstLine &&
        !this.#quotes.isOpen &&
        !this.#held.length
      )
        batch.scanRecords(separator);
      if (!lines.hasMore) break;
      const text = lines.take();
      if (lines.number < firstLine) continue;
      this.#line = text;
      this.#quotes.read(text, lines.number);
    }
  }

  finish(): Content {
    const reading = this.#reading;
    const { separator, sample } = this.#layout;
    if (this.#quotes.isOpen) {
      this.#writer.beginBatch();
      this.#quotes.end();
      reading.keepBatch();
    }
    const rows = this.#held.length ? rowsAmong(this.#held, this.#writer.finish()) : [];
    this.#writer.beginBatch();
    for (const record of this.#held) {
      if (rows.includes(record)) this.#addRow(record);
      else reading.notices.atLine(record.line, 'a remark or total below the table was skipped.');
    }
    reading.keepBatch();
    const oddQuotes = this.#oddQuotes.size ? [...this.#oddQuotes] : undefined;
    const source = { separator, firstLine: sample[0].line, oddQuotes, numbers: this.#numbers };
    return tableOf(this.#writer.finish(), { format: 'csv', ...source }, reading);
  }

  #readRecord(record: TableRecord): void {
    const { notices, lines } = this.#reading;
    if (!record.cells.some(Boolean)) return;
    if (record.line < lines.number && record.cells.some((cell) => cell.includes('\n')))
      notices.atLine(record.line, 'a quoted cell runs over several lines.');
    if (this.#line.includes('-   ') && PADDED_DASH.test(this.#line)) {
      for (const column of this.#writer.columns)
        column.isAccounting ||= record.cells[column.position - 1] === '-';
    }
    if (this.#isComment(record))
      notices.atLine(record.line, 'a line that starts with # was skipped as a comment.');
    else if (this.#repeatsHeader(record)) notices.atLine(record.line, 'a repeat of the header was skipped.');
    else if (this.#mayBeFooter(record)) this.#held.push(record);
    else for (const row of [...this.#held.splice(0), record]) this.#addRow(row);
  }

  /** In a first column of text, a value may well start with #. */
  #isComment(record: TableRecord): boolean {
    const { width, startsWithText } = this.#layout;
    return isComment(record) && !(startsWithText && record.cells.length === width && startsWithTag(record));
  }

  #repeatsHeader({ cells }: TableRecord): boolean {
    return this.#layout.header?.cells.every((name, at) => name === (cells[at] ?? '')) ?? false;
  }

  #mayBeFooter(record: TableRecord): boolean {
    const isFirst = record.line === this.#layout.sample[0].line;
    return !isFirst && this.#held.length < MOST_FOOTER_LINES && mayBeFooter(record);
  }

  #withoutDoubledTabs(cells: string[], { separator, width }: Layout): string[] {
    const isWide = separator === '\t' && cells.length > width && cells.slice(width).some(Boolean);
    const filled = isWide ? filledCells({ cells, line: 0 }) : cells;
    return filled.length === width ? filled : cells;
  }

  #addRow(record: TableRecord): void {
    const { width } = this.#layout;
    const cells = this.#withoutDoubledTabs(record.cells, this.#layout);
    if (cells !== record.cells) this.#reading.notices.atLine(record.line, 'a doubled tab was read as one.');
    const hasSurplus = cells.length > width && cells.slice(width).some(Boolean);
    if (!hasSurplus && cells.length >= this.#leastCells) return this.#writer.addRow(cells, record.line);
    const advice = hasSurplus
      ? 'Put quotes around a cell that holds the separator, such as a number with a decimal comma.'
      : `Fill in the missing cells. ${CUT_OFF}`;
    throw new FileFault(
      `the row has ${grouped(cells.length)} cells, but the table has ${grouped(width)} columns. ${advice}`,
      record.line,
    );
  }
}
