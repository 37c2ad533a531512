import { columnName, type ColumnSummary, type ReadOptions } from '../../../src-shared/problems/dataset.ts';
import type { DateOrder } from './dates.ts';
import type { OddQuote } from './quotes.ts';

/** Text with more values than this, most of them different, is no category. */
export const MOST_FREE_VALUES = 20;

export interface CodedColumn extends ColumnSummary {
  /** Of a number feature: what a missing cell becomes. */
  mean?: number;
  /** Of a text feature: the values that have an indicator, in the indicators' order. */
  categories?: string[];
  /** In a table that was read like another: this column's position there. */
  like?: number;
  /** In such a table: the values that it spells otherwise, each with the other table's spelling. */
  respelled?: [text: string, known: string][];
  /** The read options gave its type. */
  isAsked?: boolean;
  /** A dash in it was read as zero. */
  hasZeroDashes?: boolean;
  /** Of dates that were read as days, if the column shows it. */
  dateOrder?: DateOrder;
}

/** How a table's columns became features: all that is needed to read another file in the same way. */
export interface TableCoding extends Pick<ReadOptions, 'separator' | 'decimal'> {
  columns: CodedColumn[];
  /** Where the rows begin. */
  firstLine: number;
  oddQuotes?: OddQuote[];
}

export function summaryOf(column: ColumnSummary): ColumnSummary {
  const { name, position, type, isDate, role, missing, distinct, skipped, fault, faultDetail } = column;
  return { name, position, type, isDate, role, missing, distinct, skipped, fault, faultDetail };
}

/** Whether so many different values among so many cells are names or remarks, and not categories. */
export function isFreeText(distinct: number, cells: number): boolean {
  return distinct > MOST_FREE_VALUES && 2 * distinct > cells;
}

/** How many features a column gives. */
export function widthOf({ role, categories }: Pick<CodedColumn, 'role' | 'categories'>): number {
  return role === 'feature' ? (categories?.length ?? 1) : 0;
}

/** "age", or "sex=female" for an indicator. */
export function featureNames({ columns }: TableCoding): string[] {
  return columns
    .filter(({ role }) => role === 'feature')
    .flatMap(
      (column) => column.categories?.map((value) => `${columnName(column)}=${value}`) ?? columnName(column),
    );
}
