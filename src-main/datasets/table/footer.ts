import { readingsOf } from '../numbers.ts';
import type { Cells } from './cell-writer.ts';
import { holdsNumber, unformatted } from './cells.ts';
import { numbersIn } from './profile.ts';
import { filledCells, type TableRecord } from './records.ts';
import { cellsWith } from './texts.ts';

/** Of a wide table, this many columns show whether a line sums it up. */
const COMPARED_COLUMNS = 8;

/** Of the last lines, which look like remarks or totals, those that fit the table: a class may be called "total". */
export function rowsAmong(last: TableRecord[], above: Cells): TableRecord[] {
  return last.filter((record) => {
    const at = record.cells.findIndex(Boolean);
    const word = record.cells[at];
    const column = above.columns[at];
    if (record.cells.length < above.columns.length || !column) return false;
    if (column.texts.find(word)) return true;
    const texts = column.texts.of('word', 'truth').length ? column.texts.of('word', 'truth', 'gap') : [];
    if (2 * cellsWith(texts) <= above.matrix.rows || filledCells(record).length === 1) return false;
    if (last.some((other) => other !== record && other.cells[at] === word)) return true;
    const numbers = numbersOf(record, above);
    if (2 * numbers.filter(isMean).length > numbers.length) return false;
    if (!/total|sum/i.test(word)) return true;
    return 2 * numbers.filter(isLikeSum).length < numbers.length && hasUsualTexts(record, above, at);
  });
}

/** A number of the line in question, beside the numbers above it. */
interface Compared {
  /** What it means under either decimal mark. */
  readings: number[];
  /** How far it may be off, by the digits that it has. */
  rounding: number;
  column: Float64Array;
}

function numbersOf({ cells }: TableRecord, { matrix, columns }: Cells): Compared[] {
  const compared: Compared[] = [];
  for (let at = 0; at < columns.length && compared.length < COMPARED_COLUMNS; at++) {
    const { text, isPercent } = unformatted(cells[at]);
    const unit = isPercent ? 0.01 : 1;
    const readings = Object.values(readingsOf(text)).filter((value) => !Number.isNaN(value));
    if (readings.length === 0) continue;
    compared.push({
      readings: readings.map((value) => value * unit),
      rounding: 0.51 * unit * 10 ** -(/[.,](\d+)$/.exec(text)?.[1].length ?? 0),
      column: numbersIn(matrix, at + 1),
    });
  }
  return compared;
}

const sumOf = (numbers: Float64Array): number => numbers.reduce((sum, value) => sum + value, 0);

function isMean({ readings, rounding, column }: Compared): boolean {
  const mean = sumOf(column) / column.length;
  return readings.some((value) => Math.abs(value - mean) <= rounding + 1e-9 * Math.abs(mean));
}

/** A total may cover rows that were since removed, so a number far above the column's counts as well. */
function isLikeSum({ readings, rounding, column }: Compared): boolean {
  const sum = sumOf(column);
  const largest = column.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return readings.some(
    (value) => Math.abs(value - sum) <= rounding + 0.01 * Math.abs(sum) || Math.abs(value) > 2 * largest,
  );
}

/** Whether each other cell that holds no number occurs in its column. A total leaves the columns of text empty. */
function hasUsualTexts({ cells }: TableRecord, { columns }: Cells, wordAt: number): boolean {
  return columns.every(({ texts }, at) => at === wordAt || holdsNumber(cells[at]) || texts.find(cells[at]));
}
