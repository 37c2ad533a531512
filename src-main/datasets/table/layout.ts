import type { ReadOptions } from '../../../src-shared/problems/dataset.ts';
import { FileFault, option } from '../wording.ts';
import { holdsText, holdsValue, isMissing, looksLikeFooter } from './cells.ts';
import { filledCells, RecordSplitter, type Separator, type TableRecord } from './records.ts';

/** In order of preference: a comma or a space is the likelier to occur inside a cell. */
const SEPARATORS: Separator[] = ['\t', ';', '|', ',', ' '];
/** Layouts are judged on about this many cells. */
const SAMPLE_CELLS = 20_000;

/** What the top of a file says about its table. */
export interface Layout {
  separator: Separator;
  width: number;
  header: TableRecord | null;
  /** Lines above the table that are neither blank nor the header. */
  titleLines: number[];
  /** The first rows of data; there is one at least. */
  sample: TableRecord[];
}

interface Grid {
  separator: Separator;
  records: TableRecord[];
  width: number;
  /** The share of all cells that are values in records of the usual width; half of it for a comma or a space. */
  score: number;
}

/** Null when the lines make no table, unless the options say that they must. */
export function detectLayout(lines: string[], read: ReadOptions): Layout | null {
  const declared = SEPARATORS.find((one) => lines[0]?.replaceAll('"', '').toLowerCase() === `sep=${one}`);
  const given = read.separator ?? declared;
  const [grid] = (given ? [given] : SEPARATORS)
    .map((separator) => gridOf(declared ? lines.with(0, '') : lines, separator))
    .sort((a, b) => b.score - a.score);
  const layout = grid.width > 1 ? layoutOf(grid, read.header) : null;
  if (layout || grid.records.length === 0 || !(read.format ?? given ?? read.labelColumn)) return layout;
  throw new FileFault(`no rows with a label and numbers were found. Check ${option('separator')}.`);
}

function gridOf(lines: string[], separator: Separator): Grid {
  const splitter = new RecordSplitter(separator);
  const records: TableRecord[] = [];
  let cells = 0;
  for (let at = 0; at < lines.length && (cells < SAMPLE_CELLS || records.length < 8); at++) {
    const record = splitter.split(lines[at], at + 1);
    if (!record?.cells.some(Boolean)) continue;
    records.push(record);
    cells += record.cells.length;
  }
  const valuesByWidth = new Map<number, number>();
  for (const record of records.filter((one) => one.cells.length > 1 && !isComment(one))) {
    const width = record.cells.length;
    valuesByWidth.set(width, (valuesByWidth.get(width) ?? 0) + record.cells.filter(holdsValue).length);
  }
  const [width, values] = [...valuesByWidth].sort((a, b) => b[1] - a[1])[0] ?? [1, 0];
  const filled = records.reduce((sum, record) => sum + filledCells(record).length, 0);
  return {
    separator,
    records,
    width: values ? width : 1,
    score: values && values / filled / (', '.includes(separator) ? 2 : 1),
  };
}

export function isComment({ cells }: TableRecord): boolean {
  return /^#(?!n\/a|[a-z/0]+[!?]$)/i.test(cells[0]);
}

function layoutOf({ separator, records, width }: Grid, hasHeader: boolean | undefined): Layout | null {
  const body = records.filter((record) => record.cells.length === width && !isComment(record));
  const later = body.slice(body.length >> 1);
  const numeric = Array.from({ length: width }, (_, column) => column).filter((column) => {
    const cells = later.map((record) => record.cells[column] ?? '');
    return 2 * cells.filter(holdsValue).length > cells.filter((cell) => !isMissing(cell)).length;
  });
  const countIn = ({ cells }: TableRecord, test: (cell: string) => boolean): number =>
    numeric.filter((column) => test(cells[column] ?? '')).length;
  const isData = (record: TableRecord): boolean =>
    !isComment(record) && countIn(record, holdsValue) > countIn(record, holdsText);
  let start = records.findIndex(isData);
  if (start < 0) return null;
  let header = hasHeader === false ? null : headerAmong(records.slice(0, start), records[start]);
  if (!header && hasHeader !== false && start + 1 < records.length) {
    // Columns may be named by numbers, as wavelengths are, and pandas' unnamed ones.
    const first = records[start];
    if (hasHeader || (countIn(first, holdsText) > 0 && isAxis(first)) || isCounting(first))
      header = records[start++];
  }
  const sample = records.slice(start).filter((record) => !isComment(record));
  while (sample.length > 1 && looksLikeFooter(sample[sample.length - 1])) sample.pop();
  if (sample.length === 0) return null;
  const titles = records.slice(0, start).filter((one) => one.line !== header?.line && !isComment(one));
  return { separator, width, header, titleLines: titles.map(({ line }) => line), sample };
}

/** The fullest line above the data that is about as wide as the table; of equals, the nearest. */
function headerAmong(above: TableRecord[], row: TableRecord): TableRecord | null {
  const width = row.cells.length;
  const candidates = above
    .map(({ cells, line }) => ({ cells: asNames(cells, row.cells), line }))
    .filter((one) => one.cells.length === width && filledCells(one).length > Math.min(1, width - 2))
    .reverse();
  return candidates.sort((a, b) => filledCells(b).length - filledCells(a).length)[0] ?? null;
}

/** NumPy writes its header as a comment, and R leaves out the cell above its row names. */
function asNames(cells: string[], row: string[]): string[] {
  const width = row.length;
  const names = cells.with(0, cells[0].replace(/^#\s*/, ''));
  while (names.length > width && names.at(-1) === '') names.pop();
  if (names.length === width + 1 && names[0] === '') names.shift();
  if (names.length !== width - 1 || names.length < 2) return names;
  return row.at(-1) === '' ? [...names, ''] : ['', ...names];
}

/** 0, 1, 2, … with perhaps one other cell before and after. */
function isCounting({ cells }: TableRecord): boolean {
  const run = cells.filter((cell, at) => holdsValue(cell) || (at > 0 && at < cells.length - 1));
  return run.length >= (run.length < cells.length ? 3 : 4) && run.every((cell, at) => cell === String(at));
}

/** Numbers that only rise or only fall, with text at the ends alone. Anything else is a row with a bad cell. */
function isAxis({ cells }: TableRecord): boolean {
  const numbers = cells
    .slice(cells.findIndex(holdsValue), cells.findLastIndex(holdsValue) + 1)
    .map(parseFloat);
  const steps = new Set(numbers.slice(1).map((number, at) => Math.sign(number - numbers[at])));
  return steps.size === 1 && (steps.has(1) || steps.has(-1));
}
