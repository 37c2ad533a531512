import type { ReadOptions } from '../../../src-shared/problems/dataset.ts';
import { holdsText, holdsValue, isVoid } from './cells.ts';
import { QuoteReader } from './quotes.ts';
import { isComment, RecordSplitter, startsWithTag, type Separator, type TableRecord } from './records.ts';

/** In order of preference: a comma or a space is the likelier to occur inside a cell. */
export const SEPARATORS: Separator[] = ['\t', ';', '|', ',', ' '];
/** Layouts are judged on about this many cells. */
const SAMPLE_CELLS = 20_000;

/** How strongly a line's cells suggest that it is a row of a table. */
type Worth = (cells: string[]) => number;

/** The top of a file, split by one separator. */
export interface Grid {
  separator: Separator;
  records: TableRecord[];
  /** The number of cells that the likeliest rows have. */
  width: number;
  /** The worth of those rows per filled cell. It is halved for a comma or a space, as prose has them too. */
  score: number;
  /** The separator was an option, or the file declares it. */
  isGiven?: boolean;
}

/** The grid by the separator that is given or declared, or else one grid for each separator, the highest score first. */
export function gridsOf(lines: string[], { separator, rules }: ReadOptions, worthOf: Worth): Grid[] {
  const declared = SEPARATORS.find((one) => lines[0]?.replaceAll('"', '').toLowerCase() === `sep=${one}`);
  const given = separator ?? declared;
  return (given ? [given] : SEPARATORS)
    .map((one) => {
      const records = recordsOf(declared ? lines.with(0, '') : lines, one, rules);
      const grid = gridOf(records, one, worthOf);
      return { ...(rules ? grid : withHashRows(grid, worthOf)), isGiven: given !== undefined };
    })
    .sort((a, b) => b.score - a.score);
}

function recordsOf(lines: string[], separator: Separator, rules: ReadOptions['rules']): TableRecord[] {
  const records: TableRecord[] = [];
  let cells = 0;
  const keep = (record: TableRecord | null): void => {
    if (!record?.cells.some(Boolean)) return;
    records.push(record);
    cells += record.cells.length;
  };
  const [plain, careful] = [new RecordSplitter(separator), new QuoteReader(separator, { record: keep })];
  for (let at = 0; at < lines.length && (cells < SAMPLE_CELLS || records.length < 8); at++) {
    if (rules) keep(plain.split(lines[at], at + 1));
    else careful.read(lines[at], at + 1);
  }
  careful.end();
  return records;
}

function gridOf(records: TableRecord[], separator: Separator, worthOf: Worth): Grid {
  const worthByWidth = new Map<number, number>();
  for (const { cells } of records.filter((one) => one.cells.length > 1 && !isComment(one)))
    worthByWidth.set(cells.length, (worthByWidth.get(cells.length) ?? 0) + worthOf(cells));
  const [width, worth] = [...worthByWidth].sort((a, b) => b[1] - a[1])[0] ?? [1, 0];
  const filled = records.reduce((sum, record) => sum + record.cells.filter(Boolean).length, 0);
  return {
    separator,
    records,
    width: worth ? width : 1,
    score: worth && worth / filled / (', '.includes(separator) ? 2 : 1),
  };
}

export function fullRecords({ records, width }: Grid): TableRecord[] {
  return records.filter((record) => record.cells.length === width && !isComment(record));
}

/** A line such as "#FF0000,0.5,1" is a row if it lies below the header, fits the table, and the first column is text. */
function withHashRows(grid: Grid, worthOf: Worth): Grid {
  const { records, separator } = grid;
  const isTagged = (record: TableRecord): boolean =>
    startsWithTag(record) &&
    record.cells.length > 1 &&
    (grid.width < 2 || record.cells.length === grid.width);
  if (!records.some(isTagged)) return grid;
  const marked = (isRow: (record: TableRecord) => boolean): Grid =>
    gridOf(
      records.map((record) => (isTagged(record) && isRow(record) ? { ...record, isRow: true } : record)),
      separator,
      worthOf,
    );
  const valued = valueColumns(marked(() => true)).filter((column) => column > 0);
  const fits = (record: TableRecord): boolean =>
    countIn(record, valued, holdsValue) >= countIn(record, valued, holdsText);
  const plain = fullRecords(grid);
  const rows = plain.filter(fits);
  if (2 * rows.filter(({ cells }) => holdsValue(cells[0])).length > rows.length) return grid;
  const headerLine = (valued.length ? plain.find((record) => !fits(record))?.line : plain[0]?.line) ?? 0;
  // Without numbers, nothing tells a row from a comment above the table.
  if (valued.length === 0 && headerLine === 0) return grid;
  return marked((record) => record.line > headerLine && fits(record));
}

/**
 * The grid with the highest score, unless another gives a more consistent table. The cell "2;1;3" of a CSV makes the
 * semicolon score well, but only the comma splits the header as it splits the rows.
 */
export function mostConsistent([best, ...others]: Grid[]): Grid {
  const rows = fullRecords(best);
  const isBetter = (rival: Grid): boolean => {
    const full = rival.width > 1 && rival.separator !== ' ' ? fullRecords(rival) : [];
    if (full.length < Math.max(2, rows.length)) return false;
    const [own, valued] = [valueColumns(best), valueColumns(rival)];
    if (valued.length === 0) return false;
    const isMixed = (cell: string): boolean => cell.includes(rival.separator) && !holdsValue(cell);
    const isLeftOver = 2 * rows.filter(({ cells }) => cells.some(isMixed)).length > rows.length;
    const hasHeader = full.length > rows.length && !full[0].cells.some(holdsValue);
    if (hasHeader) return isLeftOver || rival.width > 2 || best.separator === ' ';
    // Without a header, the rival must find more numbers, and one of them must end the row.
    const isRicher = valued.length > own.length && valued.includes(rival.width - 1);
    return isLeftOver && isRicher && best.separator !== '\t';
  };
  return others.find(isBetter) ?? best;
}

/** The columns, counted from 0, that hold mostly values in the lower half of the grid. */
export function valueColumns(grid: Grid): number[] {
  const body = fullRecords(grid);
  const later = body.slice(body.length >> 1);
  return Array.from({ length: grid.width }, (_, column) => column).filter((column) => {
    const cells = later.map((record) => record.cells[column]);
    return 2 * cells.filter(holdsValue).length > cells.filter((cell) => !isVoid(cell)).length;
  });
}

export function countIn({ cells }: TableRecord, columns: number[], test: (cell: string) => boolean): number {
  return columns.filter((column) => test(cells[column] ?? '')).length;
}
