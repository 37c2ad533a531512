import type { ColumnSummary, ReadOptions } from '../../src-shared/problems/dataset.ts';

const LISTS = ['ignoreColumns', 'textColumns', 'numberColumns'] as const;
type List = (typeof LISTS)[number];

const TYPE_LISTS = { text: 'textColumns', number: 'numberColumns' } as const;

/** The options with this column taken out of some lists, and put into one of them. A sweep file may have given it by name. */
function moved(read: ReadOptions, { name, position }: ColumnSummary, from: List[], to?: List): ReadOptions {
  const isOther = (one: string | number): boolean =>
    typeof one === 'number' ? one !== position : one.toLowerCase() !== name.toLowerCase();
  const lists = from.map((key) => {
    const list = [...(read[key] ?? []).filter(isOther), ...(key === to ? [position] : [])];
    return [key, list.length ? list : undefined];
  });
  return { ...read, ...(Object.fromEntries(lists) as ReadOptions) };
}

export function withType(read: ReadOptions, column: ColumnSummary, type: ColumnSummary['type']): ReadOptions {
  return moved(read, column, ['textColumns', 'numberColumns'], TYPE_LISTS[type]);
}

/** A column that the reader skips by itself is taken in by giving it a type. Dates are taken in as days. */
export function withUse(read: ReadOptions, column: ColumnSummary, isUsed: boolean): ReadOptions {
  if (!isUsed) return moved(read, column, [...LISTS], 'ignoreColumns');
  const used = moved(read, column, ['ignoreColumns']);
  if (column.isDate) return withType(used, column, 'number');
  return column.skipped ? withType(used, column, column.type) : used;
}

export function withLabel(read: ReadOptions, column: ColumnSummary): ReadOptions {
  return { ...moved(read, column, ['ignoreColumns']), labelColumn: column.position };
}

/** For when the columns are no longer the same. */
export function withoutColumns(read: ReadOptions): ReadOptions {
  return { ...read, labelColumn: undefined, ...Object.fromEntries(LISTS.map((key) => [key, undefined])) };
}
