import type { Matrix } from '../matrix.ts';
import { setType, type Column } from './column-types.ts';
import { MOST_GUESSED_CLASSES, namedAsLabel } from './label-names.ts';
import { distinctWholes, numbersIn } from './profile.ts';

/** Of a wide table, this many columns show what its features are like. */
const COMPARED_COLUMNS = 16;

/** The columns that could be the label. If there is one, `doubt` is the reason for a guess that is worth a notice. */
export function guessLabel(columns: Column[], matrix: Matrix): { candidates: Column[]; doubt?: string } {
  const open = columns.filter(({ role, isDate }) => role === 'feature' && !isDate);
  const ends = open.filter((_, at) => at === 0 || at === open.length - 1);
  const named = namedAsLabel(
    columns.filter(({ role, skipped, isDate }) => (role === 'feature' && !isDate) || skipped === 'free text'),
  );
  if (named.length) return { candidates: named, doubt: ends.includes(named[0]) ? undefined : 'by its name' };

  const most = Math.min(MOST_GUESSED_CLASSES, Math.max(2, matrix.rows / 2));
  const wholesIn = ({ position }: Column): number => distinctWholes(numbersIn(matrix, position), most);
  const holdsClasses = (column: Column): boolean => {
    const classes = wholesIn(column) + column.texts.of('truth').length;
    return column.type === 'number' && classes > 1 && classes <= most;
  };
  if (open.every(({ type }) => type === 'number'))
    return { candidates: ends.filter(holdsClasses), doubt: 'as it holds only a few different whole numbers' };

  // The table has text, which is a likely label. A first or last column of a few whole numbers is a candidate too,
  // unless most other numeric columns are like it. If the last column is text, it must also have just two values.
  const last = open[open.length - 1];
  const rivals = ends.filter(holdsClasses).filter((column) => {
    const others = open
      .filter((other) => other.type === 'number' && other !== column)
      .slice(0, COMPARED_COLUMNS);
    const standsOut = others.length > 0 && 2 * others.filter(holdsClasses).length <= others.length;
    return standsOut && (last.type !== 'text' || wholesIn(column) <= 2);
  });
  const candidates = open.filter((column) => column.type === 'text' || rivals.includes(column));
  const isDoubtful = last.type === 'number' && wholesIn(last) > 0;
  return { candidates, doubt: isDoubtful ? 'as it is the only column with text' : undefined };
}

/**
 * Makes the column the label. Its classes are text if they are TRUE and FALSE, or if it has a few numbers beside
 * words that each occur more than once. A word that occurs once is taken for a typing error.
 */
export function makeLabel(column: Column, matrix: Matrix, isTyped: boolean): void {
  const { texts, position } = column;
  column.role = 'label';
  column.skipped = undefined;
  if (isTyped || column.type === 'text') return;
  const words = texts.of('word');
  const recur = words.length > 0 && words.every(({ count, fault }) => count > 1 && !fault);
  const classes = recur ? distinctWholes(numbersIn(matrix, position), MOST_GUESSED_CLASSES) : 0;
  if (texts.of('truth').length || (classes > 0 && classes <= MOST_GUESSED_CLASSES)) setType(column, 'text');
}
