import { grouped } from '../../../src-shared/text/numbers.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import type { Numbers } from '../numbers.ts';
import type { Reading } from '../reader.ts';
import { CUT_OFF, FileFault, option } from '../wording.ts';
import { isMissing, truthOf, unformatted } from './cells.ts';
import { hasTextLabels, titleOf, type Column } from './columns.ts';
import type { TableRecord } from './records.ts';

/** Turns a record's cells into a row of the matrix, or names the cell that is at fault. */
export class RowReader {
  /** The number given to each text label; null when the labels are numbers. */
  readonly labelNumbers: Map<string, number> | null;
  readonly #reading: Reading;
  readonly #numbers: Numbers;
  readonly #columns: Column[];
  readonly #features: Column[];
  readonly #label: Column;

  constructor(reading: Reading, numbers: Numbers, columns: Column[], label: Column) {
    this.#reading = reading;
    this.#numbers = numbers;
    this.#columns = columns;
    this.#features = columns.filter(({ role }) => role === 'feature');
    this.#label = label;
    this.labelNumbers = hasTextLabels(label) ? new Map() : null;
  }

  add(record: TableRecord): void {
    const { batch } = this.#reading;
    const { cells, line } = record;
    this.#checkWidth(record);
    const entries = this.#features.map((column, index): [number, number] => [
      index,
      this.#readValue(cells[column.position], column, line),
    ]);
    batch.addRow(this.#readLabel(cells[this.#label.position], line), entries);
  }

  #checkWidth({ cells, line }: TableRecord): void {
    const columns = this.#columns;
    const hasSurplus = cells.some((cell, at) => cell && (columns[at]?.role ?? 'blank') === 'blank');
    const width = columns.findLastIndex(({ role }) => role !== 'blank') + 1;
    if (!hasSurplus && cells.length >= width) return;
    const advice = hasSurplus
      ? 'Put quotes around a cell that holds the separator, such as a number with a decimal comma.'
      : `Fill in the missing cells. ${CUT_OFF}`;
    throw new FileFault(
      `the row has ${grouped(cells.length)} cells, but the table has ${grouped(width)} columns. ${advice}`,
      line,
    );
  }

  #readValue(cell: string, column: Column, line: number): number {
    const { text, isPercent } = unformatted(cell);
    const value = this.#numbers.read(text, line);
    if (!Number.isNaN(value)) {
      if (isPercent) this.#reading.notices.add('Percentages were read as fractions: 12% is 0.12.');
      return isPercent ? hundredthOf(value) : value;
    }
    const truth = truthOf(cell);
    if (truth !== undefined) {
      this.#reading.notices.add('TRUE and FALSE were read as 1 and 0.');
      return truth;
    }
    const leaveOut =
      column === this.#label ? '' : `, or leave the column out with ${option('ignoreColumns')}`;
    const fault = isMissing(cell)
      ? `has a missing value${cell && ` (${quoted(cell)})`}. Fill it in or remove the row`
      : `has ${quoted(cell)}, which is not a number. Replace it with one`;
    throw new FileFault(`${titleOf(column)} ${fault}${leaveOut}.`, line);
  }

  #readLabel(cell: string, line: number): number {
    const known = this.labelNumbers;
    if (!known || cell === '') return this.#readValue(cell, this.#label, line);
    const name = cell
      .normalize()
      .replace(/[\s\0]+/g, ' ')
      .trim();
    const number = known.get(name) ?? known.size;
    const limit = this.#reading.limits.textLabels;
    if (number >= limit) {
      const fault = `${titleOf(this.#label)} has more than ${grouped(limit)} different labels, which is the limit.`;
      throw new FileFault(`${fault} Check ${option('labelColumn')}.`, line);
    }
    known.set(name, number);
    return number;
  }
}

/** By the exponent, as dividing would round a second time. */
function hundredthOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) - 2}`);
}
