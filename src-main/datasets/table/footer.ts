import { readingsOf } from '../numbers.ts';
import type { Cells } from './cell-writer.ts';
import { holdsNumber, looksLikeFooter, unformatted } from './cells.ts';
import { numbersIn } from './profile.ts';
import { filledCells, type TableRecord } from './records.ts';
import { cellsWith } from './texts.ts';

/** Of a wide table, this many columns show whether a line sums it up. */
const COMPARED_COLUMNS = 8;

/** Words that may head a summary of the table, but may as well be a name or a class. */
const STATISTIC =
  /^(all|overall|max(imum)?|min(imum)?|median|std|count|avg|sub-?total|tota(al|le|l g[ée]n[ée]ral)|gesamt(ergebnis|summe)?|insgesamt|mittelwert):?$/i;

export function mayBeFooter(record: TableRecord): boolean {
  return looksLikeFooter(record) || STATISTIC.test(record.cells.find(Boolean) ?? '');
}

/** Of the last lines, which look like remarks or totals, those that fit the table: a class may be called "total". */
export function rowsAmong(last: TableRecord[], above: Cells): TableRecord[] {
  const fits = (record: TableRecord): boolean => {
    const at = record.cells.findIndex(Boolean);
    const word = record.cells[at];
    const column = above.columns[at];
    if (record.cells.length < above.columns.length || !column) return false;
    if (column.texts.find(word)) return true;
    const texts = column.texts.of('word', 'truth').length ? column.texts.of('word', 'truth', 'gap') : [];
    if (2 * cellsWith(texts) <= above.matrix.rows || filledCells(record).length === 1) return false;
    if (last.some((other) => other !== record && other.cells[at] === word)) return true;
    const numbers = numbersOf(record, above);
    // Rates and averages stand beside the sums of a total, so one sum is enough.
    if (2 * numbers.filter(isMean).length > numbers.length || numbers.some(isSum)) return false;
    if (!/total|sum/i.test(word)) return true;
    return !numbers.some(isFarAbove) && hasUsualTexts(record, above, at);
  };
  // What follows a summary is a part of it.
  const summaryAt = last.findIndex((record) => !fits(record) && filledCells(record).length > 1);
  return last.slice(0, summaryAt < 0 ? undefined : summaryAt).filter(fits);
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

const largestOf = (numbers: Float64Array): number =>
  numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** A sum that an ordinary row could hold as well, such as 0, shows nothing. */
function isSum({ readings, rounding, column }: Compared): boolean {
  const sum = sumOf(column);
  const isNear = (value: number): boolean => Math.abs(value - sum) <= rounding + 0.01 * Math.abs(sum);
  return Math.abs(sum) > largestOf(column) && readings.some(isNear);
}

/** A total may cover rows that were since removed. */
function isFarAbove({ readings, column }: Compared): boolean {
  const largest = largestOf(column);
  return largest > 0 && readings.some((value) => Math.abs(value) > 2 * largest);
}

/** Whether each other cell that holds no number occurs in its column. A total leaves the columns of text empty. */
function hasUsualTexts({ cells }: TableRecord, { columns }: Cells, wordAt: number): boolean {
  return columns.every(({ texts }, at) => at === wordAt || holdsNumber(cells[at]) || texts.find(cells[at]));
}
