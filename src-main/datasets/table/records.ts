import type { ReadOptions } from '../../../src-shared/problems/dataset.ts';

export type Separator = NonNullable<ReadOptions['separator']>;

export interface TableRecord {
  /** Trimmed, and without their quotes. */
  cells: string[];
  /** Where it starts. */
  line: number;
  /** It starts with #, but fits the table, and so is no comment. */
  isRow?: boolean;
  /** A quote that runs over several lines is closed before the end of its cell. */
  endsMidCell?: boolean;
}

/** Splits lines into cells. A quoted cell may hold separators, doubled quotes and line ends. */
export class RecordSplitter {
  /** The record whose last cell's quote is still open. */
  open: TableRecord | null = null;
  readonly #separator: Separator;

  constructor(separator: Separator) {
    this.#separator = separator;
  }

  /** The record that this line completes, if any. */
  split(line: string, number: number): TableRecord | null {
    const text = this.#separator === ' ' ? line.trim().replace(/\s+/g, ' ') : line;
    if (!this.open && !text.includes('"')) return { cells: plainCells(text, this.#separator), line: number };
    const pieces = text.split(this.#separator);
    const record = this.open ?? { cells: [], line: number };
    const { cells } = record;
    let isQuoted = this.open !== null;
    pieces.forEach((piece, at) => {
      const hasOddQuotes = piece.split('"').length % 2 === 0;
      if (isQuoted) cells[cells.length - 1] += (at === 0 ? '\n' : this.#separator) + piece;
      else cells.push(piece);
      isQuoted = isQuoted ? !hasOddQuotes : hasOddQuotes && piece.trimStart().startsWith('"');
    });
    this.open = isQuoted ? record : null;
    if (isQuoted) return null;
    if (record.line === number) return { cells: cells.map(unquoted), line: number };
    const endsMidCell = cells.some((cell) => cell.includes('\n') && !cell.trimEnd().endsWith('"'));
    return { cells: cells.map(unquoted), line: record.line, endsMidCell };
  }
}

/** Most of a mixed table's time is spent here, and `split` with `map` is slower. */
function plainCells(text: string, separator: Separator): string[] {
  const cells: string[] = [];
  let from = 0;
  for (let to = text.indexOf(separator); to >= 0; from = to + 1, to = text.indexOf(separator, from))
    cells.push(text.slice(from, to).trim());
  cells.push(text.slice(from).trim());
  return cells;
}

/** Excel keeps a cell as text by writing ="007". */
export function unquoted(cell: string): string {
  const text = cell.trim();
  const inner = /^=?"(.*)"$/s.exec(text)?.[1];
  return inner === undefined ? text : inner.replaceAll('""', '"').trim();
}

export function filledCells({ cells }: TableRecord): string[] {
  return cells.filter(Boolean);
}

export function isComment({ cells, isRow }: TableRecord): boolean {
  return !isRow && cells[0].startsWith('#') && !/^#(n\/a|[a-z/0]+[!?]$)/i.test(cells[0]);
}

/** As in "#FF0000" or "#Ärger", which may be a value rather than a comment. */
export function startsWithTag({ cells }: TableRecord): boolean {
  return /^#[\p{L}\p{N}_]/u.test(cells[0]);
}
