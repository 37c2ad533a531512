import { readingsOf } from '../numbers.ts';
import type { Cells } from './cell-writer.ts';
import { unformatted } from './cells.ts';
import { numbersIn } from './profile.ts';
import { filledCells, type TableRecord } from './records.ts';
import { cellsWith } from './texts.ts';

/** Of a wide table, this many columns show whether a line sums it up. */
const COMPARED_COLUMNS = 8;

/** Of the last lines, which look like remarks or totals, those that are rows after all: a class may be "average". */
export function rowsAmong(last: TableRecord[], above: Cells): TableRecord[] {
  return last.filter((record) => {
    const at = record.cells.findIndex(Boolean);
    const word = record.cells[at];
    const column = above.columns[at];
    if (record.cells.length < above.columns.length || !column) return false;
    if (column.texts.find(word)) return true;
    const isAmongWords = 2 * cellsWith(column.texts.of('word', 'truth')) > above.matrix.rows;
    if (!isAmongWords || filledCells(record).length === 1) return false;
    const recurs = last.some((other) => other !== record && other.cells[at] === word);
    return recurs || !(/total|sum/i.test(word) || holdsMeans(record, above));
  });
}

/** Whether most of its numbers are their columns' means, as far as their digits go. */
function holdsMeans({ cells }: TableRecord, { matrix, columns }: Cells): boolean {
  const verdicts: boolean[] = [];
  for (let at = 0; at < columns.length && verdicts.length < COMPARED_COLUMNS; at++) {
    const { text, isPercent } = unformatted(cells[at]);
    const readings = Object.values(readingsOf(text)).filter((value) => !Number.isNaN(value));
    if (readings.length === 0) continue;
    const numbers = numbersIn(matrix, at + 1);
    const mean = (numbers.reduce((sum, value) => sum + value, 0) / numbers.length) * (isPercent ? 100 : 1);
    const rounding = 0.51 * 10 ** -(/[.,](\d+)$/.exec(text)?.[1].length ?? 0);
    verdicts.push(readings.some((value) => Math.abs(value - mean) <= rounding + 1e-9 * Math.abs(mean)));
  }
  return 2 * verdicts.filter(Boolean).length > verdicts.length;
}
