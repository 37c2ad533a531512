import type { ReadOptions } from '../../../src-shared/problems/dataset.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import { FileFault, option } from '../wording.ts';
import { holdsNumber, holdsText, holdsValue, isMissing, truthOf } from './cells.ts';
import type { Layout } from './layout.ts';

const LABEL_NAMES = [/^(labels?|target|class)$/i, /^(class[ _-]?label|outcome|response)$/i, /^y$/i];
const MOST_GUESSED_CLASSES = 26;
const MOST_LISTED = 12;

export interface Column {
  /** Counted from 0. */
  position: number;
  /** Empty without a header. */
  name: string;
  sample: string[];
  role: 'feature' | 'label' | 'ignored' | 'row-names' | 'blank';
}

export function titleOf({ name, position }: Column): string {
  return name ? `column ${quoted(name)}` : `column ${position + 1}`;
}

/** The table's columns, with the roles that the options give. The label may be still to choose. */
export function columnsOf({ width, header, sample }: Layout, read: ReadOptions): Column[] {
  const columns = Array.from({ length: width }, (_, position): Column => {
    const name = header?.cells[position] ?? '';
    const cells = sample.map((record) => record.cells[position] ?? '');
    const isRowNames = header && position === 0 && /^(Unnamed: 0)?$/.test(name) && !read.ignoreColumns;
    const isBlank = !name && !cells.some(Boolean);
    const role = isBlank ? 'blank' : isRowNames && isUnique(cells) ? 'row-names' : 'feature';
    return { position, name, sample: cells, role };
  });
  for (const wanted of read.ignoreColumns ?? []) find(columns, wanted, 'ignoreColumns').role = 'ignored';
  if (read.labelColumn !== undefined) find(columns, read.labelColumn, 'labelColumn').role = 'label';
  return columns;
}

const isUnique = (cells: string[]): boolean => new Set(cells).size === cells.length;

function find(columns: Column[], wanted: string | number, key: string): Column {
  const loose = (name: string): string => name.normalize().replace(/\s+/g, ' ').trim().toLowerCase();
  const exact = columns.filter(({ name }) => name === wanted);
  const named = exact.length
    ? exact
    : columns.filter(({ name }) => typeof wanted === 'string' && loose(name) === loose(wanted));
  if (named.length > 1) {
    throw new FileFault(
      `several columns are called ${quoted(String(wanted))}. Give ${option(key)} a position.`,
    );
  }
  const column = named[0] ?? columns[Number(wanted) - 1];
  if (column) return column;
  throw new FileFault(
    `there is no column ${JSON.stringify(wanted)}. Set ${option(key)} to ${choices(columns)}.`,
  );
}

export function choices(columns: Column[]): string {
  const names = columns.filter(({ name }) => name).map(({ name }) => quoted(name));
  const listed = names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED - 1), '…', names.at(-1)] : names;
  return `a position from 1 to ${columns.length}${names.length ? `, or to one of ${listed.join(', ')}` : ''}`;
}

/** The column that can only be the label, with the reason; null when the file does not tell. */
export function guessLabel(columns: Column[]): { column: Column; reason: string } | null {
  const open = columns.filter(({ role }) => role === 'feature');
  const texts = open.filter(
    ({ sample }) => sample.filter(holdsText).length > sample.filter(holdsValue).length,
  );
  // Beside an x, a y is a coordinate.
  const names =
    open.some(({ name }) => /^x$/i.test(name)) && open.length > 2 ? LABEL_NAMES.slice(0, -1) : LABEL_NAMES;
  const rules: [Column[], string][] = [
    ...names.map((pattern): [Column[], string] => [
      open.filter(({ name }) => pattern.test(name)),
      'by its name',
    ]),
    [texts, 'as the only one with text'],
    [
      open.filter((one, at) => at % (open.length - 1) === 0 && holdsClasses(one)),
      'as it holds a few whole numbers',
    ],
  ];
  const [found, reason] = rules.find(([matches]) => matches.length > 0) ?? [[], ''];
  return found.length === 1 ? { column: found[0], reason } : null;
}

function holdsClasses({ sample }: Column): boolean {
  const classes = [...new Set(sample)];
  const most = Math.min(MOST_GUESSED_CLASSES, Math.max(2, sample.length / 2));
  const isClass = (cell: string): boolean =>
    /^[+-]?\d+([.,]0+)?(e\+0+)?$/i.test(cell) || truthOf(cell) !== undefined;
  return classes.length > 1 && classes.length <= most && classes.every(isClass);
}

export function hasTextLabels({ sample, name }: Column): boolean {
  return sample.some((cell) => !isMissing(cell) && !holdsNumber(cell) && cell !== name);
}
