import type { SkipReason } from '../../../src-shared/problems/dataset.ts';
import { countOf, grouped } from '../../../src-shared/text/numbers.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import type { Reading } from '../reader.ts';
import { looseLabel } from './cells.ts';
import { missingTexts, type Column } from './column-types.ts';
import { titlesOf } from './columns.ts';

const SKIPS: Record<SkipReason, string> = {
  'row names': 'Skipped as row names',
  identifiers: 'Skipped as identifiers',
  'free text': 'Skipped as names or remarks, since most values differ',
  empty: 'Empty columns were skipped',
};

/** Says what became of the columns that are not plain numbers, and of the rows that lack a value. */
export function noteColumns(
  columns: Column[],
  dropped: { unlabelled: number; incomplete: number },
  { notices, read, like }: Reading,
): void {
  const note = (lead: string, some: Column[], count?: (column: Column) => string): void => {
    if (some.length) notices.add(`${lead}: ${titlesOf(some, count)}.`);
  };
  for (const [reason, lead] of Object.entries(SKIPS))
    note(
      lead,
      columns.filter(({ skipped }) => skipped === reason),
    );
  const features = columns.filter(({ role }) => role === 'feature');
  const [numbers, texts] = ['number', 'text'].map((wanted) => features.filter(({ type }) => type === wanted));
  if (!like)
    note('Text became one indicator for each value', texts, ({ categories = [] }) =>
      countOf(categories.length, 'value'),
    );
  if (numbers.some((column) => column.texts.of('truth').length))
    notices.add('TRUE and FALSE were read as 1 and 0.');
  if (dropped.unlabelled) notices.add(`${rowsWere(dropped.unlabelled, 'without a label')} dropped.`);
  if (dropped.incomplete) notices.add(`${rowsWere(dropped.incomplete, 'with a missing value')} dropped.`);
  if (read.missing === 'drop') return;
  const lacking = (some: Column[]): Column[] => some.filter(({ missing }) => missing > 0);
  note("A missing number became its column's mean", lacking(numbers), missingCells);
  note('A missing text sets no indicator', lacking(texts), missingCells);
}

function rowsWere(rows: number, which: string): string {
  return `${countOf(rows, 'row')} ${which} ${rows === 1 ? 'was' : 'were'}`;
}

function missingCells(column: Column): string {
  const unusual = missingTexts(column).find(({ kind }) => kind !== 'missing');
  return `${grouped(column.missing)} missing${unusual ? `, such as ${quoted(unusual.text)}` : ''}`;
}

export function noteLookalikes(labelNames: string[], { notices }: Reading): void {
  const spellings = new Map<string, string>();
  for (const name of labelNames) {
    const other = spellings.get(looseLabel(name));
    if (other) return notices.add(`${quoted(other)} and ${quoted(name)} were read as different labels.`);
    spellings.set(looseLabel(name), name);
  }
}
