import type { SkipReason } from '../../../src-shared/problems/dataset.ts';
import type { Matrix } from '../matrix.ts';
import type { CellColumn, Cells } from './cell-writer.ts';
import { isFreeText, MOST_FREE_VALUES, type CodedColumn } from './coding.ts';
import { isDate } from './dates.ts';
import { isLabelName, MOST_GUESSED_CLASSES } from './label-names.ts';
import { distinctWholes, numbersIn } from './profile.ts';
import { cellsWith, type Text } from './texts.ts';

/** A column's first texts, up to this many, show whether it holds dates. */
const DATE_SAMPLE = 100;
/** This share of a column of dates may be impossible ones, such as 2024-02-30. */
const MOST_MISTYPED = 0.1;
const ROW_NAMES = /^(Unnamed: ?0(\.\d+)*|row[ ._]?names?|__index_level_0__)$/i;
const ID_WORD =
  /(^|[ ._-])(id|uuid|identifier)([ ._-]|$)|^(index|idx|row|no|nr|#|obs|(row|s|sl|sr|serial|case|sample|record)[ ._]*(no|number|index))\.?$/i;
const CLOCK = /^(t|time|day|week|month|year|step|epoch)s?$/i;

export interface Column extends CellColumn, Omit<CodedColumn, 'role' | 'type' | 'like'> {
  role: CodedColumn['role'];
  type: CodedColumn['type'];
  /** How many of its cells were kept as numbers. */
  numbers: number;
}

/** Types each column by all of its cells, and skips those that describe no row. The label may be still to choose. */
export function typeColumns({ matrix, columns }: Cells): Column[] {
  const hasHeader = columns.some(({ name }) => name);
  return columns.map((cells) => {
    const numbers = matrix.rows - cellsWith(cells.texts.all);
    const column: Column = { ...cells, role: cells.role ?? 'feature', type: 'number', numbers, missing: 0 };
    setType(column, cells.type ?? (cells.isSpelled || holdsMostlyText(column) ? 'text' : 'number'));
    column.isDate = holdsDates(column) || undefined;
    const isOpen = !cells.role && !cells.isAsked;
    column.skipped = isOpen ? reasonToSkip(column, matrix, hasHeader) : undefined;
    if (column.skipped) column.role = 'ignored';
    return column;
  });
}

function holdsMostlyText({ texts, numbers }: Column): boolean {
  const words = cellsWith(texts.of('word').filter(({ fault }) => !fault));
  return words > 0 && words >= numbers + cellsWith(texts.of('truth'));
}

function holdsDates({
  isDate: isDeclaredDate,
  isDeclared,
  dates,
  type,
  texts,
  name,
  distinct = 0,
}: Column): boolean {
  if (isDeclaredDate || dates) return true;
  if (type !== 'text' || isDeclared) return false;
  // A column called "class" with the seasons 2010-11 and 2011-12 holds classes.
  if (isLabelName(name) && distinct <= MOST_GUESSED_CLASSES) return false;
  const sample = texts.all.slice(0, DATE_SAMPLE).filter(({ kind }) => kind === 'word');
  const others = sample.filter(({ text }) => !isDate(text));
  // "Unknown" may stand among dates, but 1:100 beside 1:10 shows that neither is a time.
  const misfits = others.filter(({ text }) => /^[\d\W]+$/.test(text));
  return 2 * cellsWith(others) < cellsWith(sample) && cellsWith(misfits) <= MOST_MISTYPED * cellsWith(sample);
}

export function setType(column: Column, type: Column['type']): void {
  column.type = type;
  column.hasZeroDashes =
    (type === 'number' && column.isAccounting && Boolean(column.texts.find('-'))) || undefined;
  column.missing = cellsWith(missingTexts(column));
  column.distinct = type === 'text' ? column.texts.of('word', 'gap', 'truth').length : undefined;
}

export function missingTexts({ texts, type, isAsked, hasZeroDashes }: Column): Text[] {
  if (type === 'text') return texts.of('missing');
  const missing = isAsked ? texts.of('missing', 'gap', 'word') : texts.of('missing', 'gap');
  return hasZeroDashes ? missing.filter(({ text }) => text !== '-') : missing;
}

function reasonToSkip(column: Column, matrix: Matrix, hasHeader: boolean): SkipReason | undefined {
  const { name, position, type, missing, distinct = 0, texts } = column;
  const present = matrix.rows - missing;
  if (present === 0) return 'empty';
  if (column.isDate) return 'dates';
  if (ROW_NAMES.test(name) || (hasHeader && position === 1 && !name)) return 'row names';
  const isCalledId = ID_WORD.test(name.replace(/(?<=[a-z])(?=I[Dd]\b)/, ' '));
  if (type === 'text') {
    if (isCalledId && distinct === present && distinct > 2) return 'identifiers';
    return texts.isFull || isFreeText(distinct, present) ? 'free text' : undefined;
  }
  const mayCount =
    position === 1 && matrix.rows > MOST_FREE_VALUES && matrix.features > 3 && !CLOCK.test(name);
  if (!isCalledId && !mayCount && !/id$/i.test(name)) return undefined;
  const numbers = numbersIn(matrix, position);
  if (isCalledId) {
    // One patient may have many rows. A few values, though, are more likely groups.
    const wholes = distinctWholes(numbers, MOST_FREE_VALUES);
    return wholes > MOST_FREE_VALUES || 2 * wholes > Math.max(present, 4) ? 'identifiers' : undefined;
  }
  const counts = numbers.length > 3 && numbers.every((value, at) => value === Math.round(numbers[0]) + at);
  return counts && (numbers[0] === 0 || numbers[0] === 1 || /id$/i.test(name)) ? 'identifiers' : undefined;
}
