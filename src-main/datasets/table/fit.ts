import type { Matrix } from '../matrix.ts';
import { truthOf } from './cells.ts';
import { missingTexts, type Column } from './column-types.ts';
import { FIRST_CODE, indexOfCode } from './texts.ts';

/** The number that each of a column's texts stands for: NaN for a missing one, and 1 for a category or a class. */
export function meaningsOf(column: Column): Float64Array {
  const meanings = Float64Array.from(column.texts.all, ({ text }) =>
    column.type === 'text' ? 1 : (truthOf(text) ?? (text === '-' ? 0 : NaN)),
  );
  for (const { code } of missingTexts(column)) meanings[indexOfCode(code)] = NaN;
  return meanings;
}

/** Marks the rows that lack a value in any of these columns. */
export function rowsLacking(
  { rows, features, rowStart, indices, values }: Matrix,
  columns: Column[],
): Uint8Array {
  const marks = new Uint8Array(rows);
  const meanings = new Array<Float64Array | undefined>(features).fill(undefined);
  for (const column of columns) if (column.missing) meanings[column.position - 1] = meaningsOf(column);
  if (!meanings.some(Boolean)) return marks;
  for (let row = 0; row < rows; row++) {
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
      if (values[at] >= FIRST_CODE && Number.isNaN(meanings[indices[at]]?.[indexOfCode(values[at])]))
        marks[row] = 1;
    }
  }
  return marks;
}

/** Gives each feature its mean or its categories, from the rows that are not marked. */
export function fitColumns(
  { rows, rowStart, indices, values }: Matrix,
  columns: Column[],
  skipped: Uint8Array,
): void {
  const sums = new Float64Array(columns.length);
  const counts = columns.map(({ texts }) => new Uint32Array(texts.all.length));
  let fitted = 0;
  for (let row = 0; row < rows; row++) {
    if (skipped[row]) continue;
    fitted++;
    for (let at = rowStart[row], end = rowStart[row + 1]; at < end; at++) {
      const value = values[at];
      if (value < FIRST_CODE) sums[indices[at]] += value;
      else counts[indices[at]][indexOfCode(value)]++;
    }
  }
  columns.forEach((column, index) => {
    if (column.role !== 'feature') return;
    const meanings = meaningsOf(column);
    if (column.type === 'text') {
      const seen = column.texts.all.filter(
        (_, code) => counts[index][code] > 0 && !Number.isNaN(meanings[code]),
      );
      column.categories = seen.map(({ text }) => text).sort();
      return;
    }
    let [sum, present] = [sums[index], fitted];
    meanings.forEach((meaning, code) => {
      if (Number.isNaN(meaning)) present -= counts[index][code];
      else sum += meaning * counts[index][code];
    });
    column.mean = present ? sum / present : 0;
  });
}
