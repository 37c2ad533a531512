import type { ColumnSummary, ReadOptions } from '../../../src-shared/problems/dataset.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import { words, type Words } from '../../../src-shared/text/messages.ts';
import { FileFault, listed, option } from '../wording.ts';
import { canonical } from './cells.ts';
import type { CodedColumn, TableCoding } from './coding.ts';

const MOST_LISTED = 12;

export type Named = Pick<ColumnSummary, 'name' | 'position'>;

/** What is settled about a column before its cells are seen. */
export interface Heading extends Named {
  role?: ColumnSummary['role'];
  type?: ColumnSummary['type'];
  /** The user gave the type. Such a column is never skipped, and text among its numbers counts as missing. */
  isAsked?: boolean;
  /** Its values were declared, so none of them stands for a missing one. */
  isDeclared?: boolean;
  isDate?: boolean;
  /** The column of the other table that this one is read like. */
  like?: CodedColumn;
}

export function titleOf({ name, position }: Named): string {
  return name ? `column ${quoted(name)}` : `column ${position}`;
}

export function titlesOf<Column extends Named>(columns: Column[], note?: (column: Column) => string): string {
  const names = columns.map(
    (one) => `${one.name ? quoted(one.name) : one.position}${note ? ` (${note(one)})` : ''}`,
  );
  return `${columns.length > 1 ? 'columns' : 'column'} ${listed(names)}`;
}

/** Gives the headings what the options say, or else what the other table settled. */
export function settleHeadings(headings: Heading[], read: ReadOptions, like?: TableCoding): Heading[] {
  if (like) return headingsLike(headings, like, read);
  for (const [key, type] of [
    ['textColumns', 'text'],
    ['numberColumns', 'number'],
  ] as const) {
    for (const wanted of read[key] ?? []) {
      const heading = findColumn(headings, wanted, key);
      if (heading.isAsked && heading.type !== type) {
        throw new FileFault(
          words`${titleOf(heading)} is in both ${option('textColumns')} and ${option(key)}.`,
        );
      }
      Object.assign(heading, { type, isAsked: true });
    }
  }
  for (const wanted of read.ignoreColumns ?? [])
    findColumn(headings, wanted, 'ignoreColumns').role = 'ignored';
  if (read.labelColumn !== undefined) findColumn(headings, read.labelColumn, 'labelColumn').role = 'label';
  return headings;
}

const loose = (name: string): string => canonical(name).toLowerCase();

export function findColumn<Column extends Named>(
  columns: Column[],
  wanted: string | number,
  key: keyof ReadOptions,
): Column {
  const exact = columns.filter(({ name }) => name === wanted);
  const named = exact.length
    ? exact
    : columns.filter(({ name }) => typeof wanted === 'string' && loose(name) === loose(wanted));
  if (named.length > 1) {
    throw new FileFault(
      words`several columns are called ${quoted(String(wanted))}. Give ${option(key)} a position.`,
    );
  }
  const column = named[0] ?? columns[Number(wanted) - 1];
  if (column) return column;
  throw new FileFault([`there is no column ${JSON.stringify(wanted)}. `, adviceToChoose(key, columns)]);
}

export function adviceToChoose(key: keyof ReadOptions, columns: Named[]): Words {
  return {
    text: words`Set ${option(key)} to ${choices(columns)}.`,
    app: words`Choose it under ${option(key)}.`,
  };
}

function choices(columns: Named[]): string {
  const names = columns.filter(({ name }) => name).map(({ name }) => quoted(name));
  const shown = names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED - 1), '…', names.at(-1)] : names;
  return `a position from 1 to ${columns.length}${names.length ? `, or to one of ${shown.join(', ')}` : ''}`;
}

/** Columns are matched by name where both tables have names, and otherwise by position. */
function headingsLike(headings: Heading[], { columns }: TableCoding, read: ReadOptions): Heading[] {
  const isByName = [headings, columns].every((all) => all.some(({ name }) => name));
  if (!isByName && headings.length !== columns.length) {
    throw new FileFault(`it has ${headings.length} columns, but the training file has ${columns.length}.`);
  }
  const byName = new Map<string, Heading[]>();
  for (const one of headings) byName.set(loose(one.name), [...(byName.get(loose(one.name)) ?? []), one]);
  const asked = (read.numberColumns ?? []).map((wanted) => findColumn(columns, wanted, 'numberColumns'));
  for (const heading of headings) heading.role = 'ignored';
  const absent = columns.filter((like) => {
    const heading = isByName ? byName.get(loose(like.name))?.shift() : headings[like.position - 1];
    if (like.role === 'ignored') return false;
    if (heading)
      Object.assign(heading, { role: like.role, type: like.type, isAsked: asked.includes(like), like });
    return !heading;
  });
  if (absent.length === 0) return headings;
  throw new FileFault(
    `it lacks the training file's ${titlesOf(absent)}. A test file needs the label and every feature.`,
  );
}
