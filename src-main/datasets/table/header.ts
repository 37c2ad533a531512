import { holdsNumber, holdsText, holdsValue, isMissing } from './cells.ts';
import { countIn } from './grid.ts';
import { isLabelName, MOST_GUESSED_CLASSES } from './label-names.ts';
import { filledCells, type TableRecord } from './records.ts';

/** So many evenly spaced whole numbers are no accident. */
const LONG_RUN = 8;

/** The fullest line above the data that is about as wide as the table; of equals, the nearest. */
export function headerAmong(above: TableRecord[], row: TableRecord): TableRecord | null {
  const width = row.cells.length;
  const candidates = above
    .map(({ cells, line }) => ({ cells: asNames(cells, row.cells), line }))
    .filter((one) => one.cells.length === width && filledCells(one).length > Math.min(1, width - 2))
    .reverse();
  return candidates.sort((a, b) => filledCells(b).length - filledCells(a).length)[0] ?? null;
}

/** NumPy writes its header as a comment, and R leaves out the cell above its row names. */
export function asNames(cells: string[], row: string[]): string[] {
  const width = row.length;
  const names = cells.with(0, cells[0].replace(/^#\s*/, ''));
  while (names.length > width && names.at(-1) === '') names.pop();
  if (names.length === width + 1 && names[0] === '') names.shift();
  if (names.length !== width - 1 || names.length < 2) return names;
  return row.at(-1) === '' ? [...names, ''] : ['', ...names];
}

export function hasNumberNames({ cells }: TableRecord): boolean {
  return 2 * cells.filter(holdsNumber).length >= cells.length;
}

/** 0, 1, 2, … with perhaps one other cell before and after, as pandas numbers its columns. */
export function isCounting({ cells }: TableRecord): boolean {
  const run = cells.filter((cell, at) => holdsValue(cell) || (at > 0 && at < cells.length - 1));
  return run.length >= (run.length < cells.length ? 3 : 4) && run.every((cell, at) => cell === String(at));
}

/** Numbers that only rise or only fall, with text at the ends alone. Anything else is a row with a bad cell. */
export function isAxis({ cells }: TableRecord): boolean {
  const numbers = cells
    .slice(cells.findIndex(holdsValue), cells.findLastIndex(holdsValue) + 1)
    .map(parseFloat);
  const steps = new Set(numbers.slice(1).map((number, at) => Math.sign(number - numbers[at])));
  return steps.size === 1 && (steps.has(1) || steps.has(-1));
}

/** The columns of the evenly spaced whole numbers that fill the line, but for one cell at either end. */
function evenRun({ cells }: TableRecord): number[] {
  const numbers = cells.map((cell) => (/^\d+$/.test(cell) ? Number(cell) : NaN));
  const middle = (cells.length - 1) >> 1;
  const step = numbers[middle + 1] - numbers[middle];
  const run = [...numbers.keys()].filter((at) => numbers[at] === numbers[middle] + (at - middle) * step);
  const isWhole =
    run[0] <= 1 && run[run.length - 1] >= cells.length - 2 && run[run.length - 1] - run[0] < run.length;
  return step > 0 && run.length >= 3 && isWhole ? run : [];
}

/** Whether a first line that has numbers where the rows have them names the columns all the same. */
export function namesByNumbers(first: TableRecord, rows: TableRecord[], valued: number[]): boolean {
  if (isCounting(first) || (countIn(first, valued, holdsText) > 0 && isAxis(first))) return true;
  const cellsOf = (column: number): string[] => rows.map(({ cells }) => cells[column] ?? '');
  const isNewClass = (column: number): boolean => {
    const classes = new Set(cellsOf(column));
    return (
      classes.size <= Math.min(MOST_GUESSED_CLASSES, rows.length / 2) && !classes.has(first.cells[column])
    );
  };
  const words = [...first.cells.keys()].filter((column) => holdsText(first.cells[column]));
  if (
    words.some((column) => isLabelName(first.cells[column]) && !cellsOf(column).includes(first.cells[column]))
  )
    return true;
  const run = evenRun(first);
  if (words.length > 0 && !words.every(isNewClass)) return false;
  if (words.length > 0 && (run.length > 0 || (valued.length >= LONG_RUN && isAxis(first)))) return true;
  const fractional = run.filter(
    (column) => 2 * cellsOf(column).filter((cell) => /[.,]\d*[1-9]/.test(cell)).length > rows.length,
  );
  if (run.length === 0) return false;
  if (run.length > 3 - Number(run.length < first.cells.length) && fractional.length >= run.length - 1)
    return true;
  // Rows may count too, as a time series' windows do.
  if (rows.some((row) => evenRun(row).length > 0)) return false;
  return run.length >= LONG_RUN || (rows.length >= LONG_RUN && run.some(isNewClass));
}

/** In a table of nothing but text, the names are what does not recur below. */
export function namesByWords(first: TableRecord, rows: TableRecord[]): boolean {
  const others = rows.filter(({ cells }) => cells.some((cell, at) => cell !== first.cells[at]));
  const recurring = first.cells.filter(
    (name, at) => (name && isMissing(name)) || others.some(({ cells }) => name && cells[at] === name),
  );
  return 4 * recurring.length < first.cells.length;
}
