import type { SkipReason } from '../../../src-shared/problems/dataset.ts';
import { countOf, grouped } from '../../../src-shared/text/numbers.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import { words } from '../../../src-shared/text/messages.ts';
import type { Reading } from '../reader.ts';
import { option } from '../wording.ts';
import { looseLabel } from './cells.ts';
import { missingTexts, type Column } from './column-types.ts';
import { titlesOf } from './columns.ts';
import { cellsWith, type Text } from './texts.ts';

const SKIPS: Record<Exclude<SkipReason, 'dates'>, string> = {
  'row names': 'Skipped as row names',
  identifiers: 'Skipped as identifiers',
  'free text': 'Skipped as names or remarks, since most values differ',
  empty: 'Empty columns were skipped',
};

const AS_DAYS = {
  text: words`To use a column as a number of days, name it in ${option('numberColumns')}; as categories, in ${option('textColumns')}.`,
  app: 'To use a column as a number of days, tick it in the list of columns; as categories, change its type there.',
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
  const dates = columns.filter(({ skipped }) => skipped === 'dates');
  if (dates.length) notices.add({ words: `Skipped as dates or times: ${titlesOf(dates)}.`, advice: AS_DAYS });
  note(
    'Dates and times became days since 1970-01-01',
    columns.filter(({ dates }) => dates),
  );
  note(
    'A dash was read as the zero of the accounting format',
    columns.filter(({ role, hasZeroDashes }) => role !== 'ignored' && hasZeroDashes),
  );
  note(
    "Values were matched to the training file's spelling",
    columns.filter(({ respelled }) => respelled),
    ({ respelled = [] }) => respelled[0].map((text) => quoted(text)).join(' as '),
  );
  const features = columns.filter(({ role }) => role === 'feature');
  const [numbers, texts] = ['number', 'text'].map((wanted) => features.filter(({ type }) => type === wanted));
  if (!like)
    note('Text columns were one-hot encoded', texts, ({ categories = [] }) =>
      countOf(categories.length, 'value'),
    );
  note(
    'Similar spellings were read as different values',
    texts.filter(({ categories }) => lookalikes(categories)),
    ({ categories }) => lookalikes(categories) ?? '',
  );
  note(
    'Values that are not in the training file were encoded as all zeros',
    texts.filter((column) => newTexts(column).length > 0),
    newCells,
  );
  if (numbers.some((column) => column.texts.of('truth').length))
    notices.add('TRUE and FALSE were read as 1 and 0.');
  if (dropped.unlabelled) notices.add(`${rowsWere(dropped.unlabelled, 'without a label')} dropped.`);
  if (dropped.incomplete) notices.add(`${rowsWere(dropped.incomplete, 'with a missing value')} dropped.`);
  if (read.missing === 'drop') return;
  const lacking = (some: Column[]): Column[] => some.filter(({ missing }) => missing > 0);
  note("Missing numbers were replaced by the column's mean", lacking(numbers), missingCells);
  note('Missing text values were encoded as all zeros', lacking(texts), missingCells);
}

function rowsWere(rows: number, which: string): string {
  return `${countOf(rows, 'row')} ${which} ${rows === 1 ? 'was' : 'were'}`;
}

function missingCells(column: Column): string {
  const unusual = missingTexts(column).find(({ kind }) => kind !== 'missing');
  return `${grouped(column.missing)} missing${unusual ? `, such as ${quoted(unusual.text)}` : ''}`;
}

/** The first two that are probably one thing in two spellings. */
function lookalikes(names: string[] = []): string | undefined {
  const spellings = new Map<string, string>();
  for (const name of names) {
    const spelling = looseLabel(name.normalize('NFKC'));
    const other = spellings.get(spelling);
    if (other) return `${quoted(other)} and ${quoted(name)}`;
    spellings.set(spelling, name);
  }
  return undefined;
}

export function noteLookalikes(labelNames: string[], { notices }: Reading): void {
  const pair = lookalikes(labelNames);
  if (pair) notices.add(`${pair} were read as different labels.`);
}

/** Of a table that is read like another: the values that the other lacks. */
function newTexts({ texts, like, respelled = [] }: Column): Text[] {
  const known = new Set([...(like?.categories ?? []), ...respelled.map(([text]) => text)]);
  return like ? texts.of('word', 'gap', 'truth').filter(({ text }) => !known.has(text)) : [];
}

function newCells(column: Column): string {
  const texts = newTexts(column);
  return `${countOf(cellsWith(texts), 'cell')}, such as ${quoted(texts[0].text)}`;
}
