import { grouped } from '../../../src-shared/text/numbers.ts';
import { words } from '../../../src-shared/text/messages.ts';
import type { Matrix } from '../matrix.ts';
import type { Numbers } from '../numbers.ts';
import { keptRows, type Reading } from '../reader.ts';
import { FileFault, option } from '../wording.ts';
import { holdsNumber, hundredthOf, isMissing, unformatted } from './cells.ts';
import type { Heading } from './columns.ts';
import { DateColumn, isDate } from './dates.ts';
import { Texts } from './texts.ts';

const SPARE_ENTRIES = 2 ** 16;
const MOST_TEXTS_IN_ALL = 4_000_000;
const SHORT_INTEGER = /^\d{1,15}$/;

export interface CellColumn extends Heading {
  texts: Texts;
  /** Every cell was kept as text, even one that looks like a number. */
  isSpelled: boolean;
  /** It has a spreadsheet's accounting format, in which a dash stands for zero. */
  isAccounting: boolean;
  /** Of a column of `numberColumns` that holds dates. */
  dates?: DateColumn;
}

/** A table that is split, but not yet typed. Its matrix has a column for each of the table's: see texts.ts. */
export interface Cells {
  matrix: Matrix;
  columns: CellColumn[];
}

/** Keeps a table's cells, each as a number or as the code of its text. */
export class CellWriter {
  readonly columns: CellColumn[];
  /** Whether the scanner is worth trying on the next row. */
  expectsNumbers: boolean;
  readonly #reading: Reading;
  readonly #numbers: Numbers;
  readonly #positions: Int32Array;
  readonly #allowsScanning: boolean;
  #texts = 0;

  constructor(reading: Reading, headings: Heading[], numbers: Numbers) {
    const spelled = new Set(reading.findings.textPositions);
    this.columns = headings.map((heading) => ({
      ...heading,
      texts: new Texts(heading.isDeclared),
      isSpelled: heading.type === 'text' || spelled.has(heading.position),
      isAccounting: false,
    }));
    this.#reading = reading;
    this.#numbers = numbers;
    this.#positions = Int32Array.from(headings, (_, index) => index);
    this.#allowsScanning = numbers.allowsScanning && !this.columns.some(({ isSpelled }) => isSpelled);
    this.expectsNumbers = this.#allowsScanning;
    reading.batch.features = headings.length;
  }

  beginBatch(): void {
    this.#reading.batch.begin(this.#positions, this.columns.length + SPARE_ENTRIES);
  }

  beginRow(): void {
    this.expectsNumbers = this.#allowsScanning;
    if (this.#reading.batch.hasRoomFor(this.columns.length)) return;
    this.#reading.keepBatch();
    this.beginBatch();
  }

  /** Columns count from 0 and must rise. One that is left out holds the number 0. */
  add(index: number, cell: string, line: number): void {
    this.#reading.batch.addEntry(index, this.#valueOf(this.columns[index], cell, line));
  }

  /** A row that may lack its last cells. */
  addRow(cells: string[], line: number): void {
    this.beginRow();
    for (let index = 0; index < this.columns.length; index++) this.add(index, cells[index] ?? '', line);
    this.#reading.batch.endRow();
  }

  finish(): Cells {
    return { matrix: keptRows(this.#reading, this.columns.length).matrix, columns: this.columns };
  }

  #valueOf(column: CellColumn, cell: string, line: number): number {
    const { texts, isSpelled } = column;
    if (!isSpelled && SHORT_INTEGER.test(cell)) return Number(cell);
    let entry = texts.find(cell);
    if (!entry) {
      const number = isSpelled || isMissing(cell) ? NaN : this.#numberOf(column, cell, line);
      if (typeof number === 'number' && !Number.isNaN(number)) return number;
      if (!texts.isFull && ++this.#texts > MOST_TEXTS_IN_ALL) throw tooManyTexts(line);
      entry = texts.add(cell, line, number instanceof FileFault ? number.detail.words : undefined);
    }
    this.expectsNumbers = false;
    entry.count++;
    return entry.code;
  }

  /** A fault is returned and not thrown, because it does not matter if the column turns out to hold text. */
  #numberOf(column: CellColumn, cell: string, line: number): number | FileFault {
    // A column that is left out must not sway the choice of the decimal mark.
    if (column.role === 'ignored') return holdsNumber(cell) ? 0 : NaN;
    const { text, isPercent, isAccounting } = unformatted(cell);
    try {
      const value = this.#numbers.read(text, line);
      if (Number.isNaN(value)) return column.isAsked ? this.#daysOf(column, cell, line) : NaN;
      if (isAccounting) column.isAccounting = true;
      if (!isPercent) return value;
      this.#reading.notices.add('Percentages were read as fractions: 12% is 0.12.');
      return hundredthOf(value);
    } catch (error) {
      if (error instanceof FileFault) return error;
      throw error;
    }
  }

  #daysOf(column: CellColumn, cell: string, line: number): number {
    if (!column.dates && !isDate(cell)) return NaN;
    const known = this.#reading.findings.dateOrders?.[column.position] ?? column.like?.dateOrder;
    column.dates ??= new DateColumn(known);
    return column.dates.read(cell, line);
  }
}

function tooManyTexts(line: number): FileFault {
  const fault = `the table has more than ${grouped(MOST_TEXTS_IN_ALL)} different texts, which is the limit.`;
  return new FileFault(
    words`${fault} Check ${option('separator')}, or remove the columns of free text.`,
    line,
  );
}
