import type { ReadOptions } from '../../../src-shared/problems/dataset.ts';
import { holdsValue, isVoid } from './cells.ts';
import { isComment, RecordSplitter, type Separator, type TableRecord } from './records.ts';

/** In order of preference: a comma or a space is the likelier to occur inside a cell. */
const SEPARATORS: Separator[] = ['\t', ';', '|', ',', ' '];
/** Layouts are judged on about this many cells. */
const SAMPLE_CELLS = 20_000;

/** The top of a file, split by one separator. */
export interface Grid {
  separator: Separator;
  records: TableRecord[];
  /** The width whose records have the most worth. */
  width: number;
  /** That worth for each filled cell; half of it for a comma or a space. */
  score: number;
}

/** The grid by the separator that is given or declared, or else by the one that gives its cells the most worth. */
export function bestGrid(
  lines: string[],
  { separator }: ReadOptions,
  worthOf: (cells: string[]) => number,
): Grid & { isGiven: boolean } {
  const declared = SEPARATORS.find((one) => lines[0]?.replaceAll('"', '').toLowerCase() === `sep=${one}`);
  const given = separator ?? declared;
  const [grid] = (given ? [given] : SEPARATORS)
    .map((one) => gridOf(declared ? lines.with(0, '') : lines, one, worthOf))
    .sort((a, b) => b.score - a.score);
  return { ...grid, isGiven: given !== undefined };
}

function gridOf(lines: string[], separator: Separator, worthOf: (cells: string[]) => number): Grid {
  const splitter = new RecordSplitter(separator);
  const records: TableRecord[] = [];
  let cells = 0;
  for (let at = 0; at < lines.length && (cells < SAMPLE_CELLS || records.length < 8); at++) {
    const record = splitter.split(lines[at], at + 1);
    if (!record?.cells.some(Boolean)) continue;
    records.push(record);
    cells += record.cells.length;
  }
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

/** The columns, counted from 0, that hold mostly values in the lower half of the grid. */
export function valueColumns({ records, width }: Grid): number[] {
  const body = records.filter((record) => record.cells.length === width && !isComment(record));
  const later = body.slice(body.length >> 1);
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const cells = later.map((record) => record.cells[column]);
    return 2 * cells.filter(holdsValue).length > cells.filter((cell) => !isVoid(cell)).length;
  });
}

export function countIn({ cells }: TableRecord, columns: number[], test: (cell: string) => boolean): number {
  return columns.filter((column) => test(cells[column] ?? '')).length;
}
