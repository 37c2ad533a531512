import type { ReadOptions } from '../../../src-shared/problems/dataset.ts';
import { words } from '../../../src-shared/text/messages.ts';
import { isEntry, looksLikeRow } from '../libsvm/tokens.ts';
import { FileFault, option } from '../wording.ts';
import { holdsNumber, holdsText, holdsValue, isVoid, looksLikeFooter } from './cells.ts';
import type { TableCoding } from './coding.ts';
import { isDate } from './dates.ts';
import {
  countIn,
  fullRecords,
  gridsOf,
  mostConsistent,
  SEPARATORS,
  valueColumns,
  type Grid,
} from './grid.ts';
import { asNames, headerAmong, namesByNumbers, namesByWords } from './header.ts';
import { isLabelName } from './label-names.ts';
import { filledCells, isComment, type Separator, type TableRecord } from './records.ts';

/** Words are weaker evidence of a table than values, since prose has them too. */
const WORD_WORTH = 0.25;
/** Without values, this share of the lines must be of one width. */
const LEAST_REGULARITY = 0.8;

/** What the top of a file says about its table. */
export interface Layout {
  separator: Separator;
  width: number;
  header: TableRecord | null;
  /** Lines above the table that are neither blank nor the header. */
  titleLines: number[];
  /** The first rows of data; there is one at least. */
  sample: TableRecord[];
  startsWithText?: boolean;
}

/** A cell that still holds a separator suggests that the line was split by the wrong one. */
function worthOf(cells: string[]): number {
  const values = cells.filter((cell) => holdsValue(cell) && !cell.endsWith(',')).length;
  const words = cells.filter((cell) => cell && !holdsValue(cell) && !/[\t;|,]/.test(cell)).length;
  return values + WORD_WORTH * words * (1 - 1 / cells.length);
}

/** Null when the lines make no table, unless the options say that they must. */
export function detectLayout(lines: string[], read: ReadOptions): Layout | null {
  const grid = mostConsistent(gridsOf(lines, read, worthOf));
  if (read.header !== false && isOnlyHeader(grid)) throw onlyHeader();
  const isMeant = Boolean(read.format ?? (grid.isGiven || read.labelColumn));
  const layout = grid.width > 1 ? layoutOf(grid, read.header, isMeant) : null;
  if (layout || grid.records.length === 0 || !isMeant) return layout;
  throw new FileFault(
    words`no rows with a label and numbers or categories were found. Check ${option('separator')}.`,
  );
}

function isOnlyHeader(grid: Grid): boolean {
  const { records, separator, width } = grid;
  if (records.length === 1 && width > 1 && records[0].cells.some(isLabelName)) return true;
  const isWordy = records.length <= 3 && !records.some(({ cells }) => cells.some(holdsValue));
  if (!isWordy || width < 2 || separator === ' ') return false;
  const names = fullRecords(grid).filter((record) => filledCells(record).length > 1);
  return names.length === 1 && names[0] === records.at(-1);
}

function onlyHeader(): FileFault {
  return new FileFault('the file has a header, but no rows below it. Export the table again, with its rows.');
}

/**
 * The table in lines that resemble LibSVM rows, as "0,12:30:00,0.5" does. It is null unless they are a regular table
 * with a column that no LibSVM file has: one, past the first, without colons.
 */
export function layoutDespiteColons(lines: string[], read: ReadOptions): Layout | null {
  const grid = mostConsistent(gridsOf(lines, read, worthOf));
  const layout = grid.width > 1 ? layoutOf(grid, read.header, false) : null;
  if (!layout) return null;
  const { sample, width, header } = layout;
  const rows = sample.filter(({ cells }) => cells.length === width).map(({ cells }) => cells);
  if (rows.length < Math.max(header ? 1 : 2, LEAST_REGULARITY * sample.length)) return null;
  const isMostly = (test: (cells: string[]) => boolean): boolean =>
    2 * rows.filter(test).length > rows.length;
  const hasPlainColumn = rows[0].some(
    (_, at) => at > 0 && isMostly((cells) => cells[at] !== '' && !cells[at].includes(':')),
  );
  // Without a header to vouch for them, entries between blanks are LibSVM's, unless they are times of day.
  const isAnEntry = (cell: string): boolean =>
    !isDate(cell) && (looksLikeRow(cell) || (!header && layout.separator === ' ' && isEntry(cell)));
  return hasPlainColumn && !isMostly((cells) => cells.some(isAnEntry)) ? layout : null;
}

function layoutOf(grid: Grid, hasHeader: boolean | undefined, isMeant: boolean): Layout | null {
  const { records } = grid;
  const valued = valueColumns(grid);
  if (valued.length === 0 && !isMeant && !isTableOfWords(grid)) return null;
  let start = firstRow(grid, valued);
  if (start < 0) return null;
  const isNamed = (first: TableRecord, rows: TableRecord[]): boolean =>
    valued.length ? namesByNumbers(first, rows, valued) : namesByWords(first, rows);
  let header = hasHeader === false ? null : headerAmong(records.slice(0, start), records[start]);
  if (!header && hasHeader !== false && start + 1 < records.length) {
    if (hasHeader || isNamed(records[start], records.slice(start + 1))) header = records[start++];
  }
  return layoutFrom(grid, start, header, !valued.includes(0));
}

/** Prose, and LibSVM rows that have gone wrong, are words between separators too. */
function isTableOfWords({ records, width, separator }: Grid): boolean {
  const lines = records.filter((record) => !isComment(record));
  const rows = lines.filter(({ cells }) => cells.length === width);
  if (separator === ' ' && (width < 3 || rows.some(({ cells }) => cells.slice(1).every(isEntry))))
    return false;
  return rows.length >= 3 && rows.length + Number(rows.length > 3) >= LEAST_REGULARITY * lines.length;
}

/** The first record with values in their columns, or one just above it whose values are missing or mistyped. */
function firstRow({ records, width }: Grid, valued: number[]): number {
  const isFull = (record: TableRecord): boolean => record.cells.length === width && !isComment(record);
  if (valued.length === 0)
    return records.findIndex((record) => isFull(record) && filledCells(record).length > 1);
  let start = records.findIndex(
    (record) =>
      !isComment(record) && countIn(record, valued, holdsValue) > countIn(record, valued, holdsText),
  );
  const isLacking = (record: TableRecord, at: number): boolean =>
    isFull(record) &&
    countIn(record, valued, isVoid) === valued.length &&
    (countIn(record, valued, Boolean) > 0 ||
      headerAmong(records.slice(0, at), record) !== null ||
      record.cells.some(
        (cell, column) => cell && records.slice(at + 1).some(({ cells }) => cells[column] === cell),
      ));
  // Taking such a row for the header would lose it, and the true header with it.
  const isMistyped = (record: TableRecord, at: number): boolean => {
    const { cells } = record;
    if (!isFull(record) || !headerAmong(records.slice(0, at), record)) return false;
    const below = records
      .slice(at + 1)
      .filter((other) => other.cells.some((cell, column) => cell !== cells[column]));
    const recurs = (cell: string, column: number): boolean =>
      holdsText(cell) && !valued.includes(column) && below.some((other) => other.cells[column] === cell);
    return cells.some(recurs);
  };
  while (start > 0 && [isLacking, isMistyped].some((test) => test(records[start - 1], start - 1))) start--;
  return start;
}

export function layoutFrom(
  { separator, records, width }: Grid,
  start: number,
  header: TableRecord | null,
  startsWithText = false,
): Layout | null {
  const sample = records.slice(start).filter((record) => !isComment(record));
  while (sample.length > 1 && looksLikeFooter(sample[sample.length - 1])) sample.pop();
  if (sample.length === 0) return null;
  const titles = records.slice(0, start).filter((one) => one.line !== header?.line && !isComment(one));
  return { separator, width, header, titleLines: titles.map(({ line }) => line), sample, startsWithText };
}

/**
 * The layout of a test file. It shares only the meaning of its columns with the training file: it may have another
 * separator, titles of its own, no header, or its columns in another order.
 */
export function layoutLike(lines: string[], like: TableCoding): Layout {
  let best: { layout: Layout; fit: number } | null = null;
  for (const separator of new Set([like.separator ?? ',', ...SEPARATORS])) {
    const [grid] = gridsOf(lines, { separator }, (cells) => cells.length);
    const found = grid.width > 1 ? matchGrid(grid, like) : null;
    if (found && (!best || found.fit > best.fit)) best = found;
    if (best?.fit === 1) break;
  }
  if (best) return best.layout;
  throw new FileFault("no rows like the training file's were found. Check that it has the same columns.");
}

/** `fit` is 1 for the training file's header, or for its width with numbers wherever it has them. */
function matchGrid(grid: Grid, { columns }: TableCoding): { layout: Layout; fit: number } | null {
  const { records, width } = grid;
  const used = columns.filter(({ role }) => role !== 'ignored');
  const names = used.map(({ name }) => name.toLowerCase()).filter(Boolean);
  const needed = names.some(holdsNumber) ? names.length : names.length / 2;
  const headerAt = records.findIndex(({ cells }) => {
    const found = new Set(cells.map((cell) => cell.replace(/^#\s*/, '').toLowerCase()));
    return names.length > 0 && names.filter((name) => found.has(name)).length >= needed;
  });
  const valued = used
    .filter(({ type, isDate }) => type === 'number' && !isDate)
    .map((one) => one.position - 1);
  // A spreadsheet pads a title with separators, to the table's width.
  const isTitle = (record: TableRecord): boolean =>
    filledCells(record).length === 1 &&
    holdsText(record.cells[0]) &&
    !records.some((other) => other !== record && other.cells[0] === record.cells[0]);
  const isRow = (record: TableRecord): boolean =>
    record.cells.length === width &&
    !isComment(record) &&
    !isTitle(record) &&
    2 * countIn(record, valued, holdsText) <= valued.length;
  const isWholeRow = (record: TableRecord): boolean =>
    isRow(record) && record.cells.every(Boolean) && countIn(record, valued, holdsText) === 0;
  const hasHeader = headerAt >= 0 && !records.slice(0, headerAt).some(isWholeRow);
  const start = hasHeader ? headerAt + 1 : records.findIndex(isRow);
  const row = records[start] as TableRecord | undefined;
  if (!row && hasHeader) throw onlyHeader();
  const header =
    row && hasHeader ? { ...records[headerAt], cells: asNames(records[headerAt].cells, row.cells) } : null;
  const layout = row && layoutFrom(grid, start, header, !valued.includes(0));
  if (!layout) return null;
  if (header || width !== columns.length) return { layout, fit: Number(hasHeader) };
  const texts = layout.sample.reduce((sum, record) => sum + countIn(record, valued, holdsText), 0);
  return { layout, fit: 1 - texts / (layout.sample.length * width) };
}
