import { columnName, type ColumnSummary, type ReadOptions } from '../../../src-shared/problems/dataset.ts';

export interface CodedColumn extends ColumnSummary {
  /** Of a number feature: what a missing cell becomes. */
  mean?: number;
  /** Of a text feature: the values that have an indicator, in the indicators' order. */
  categories?: string[];
  /** In a table that was read like another: this column's position there. */
  like?: number;
}

/** How a table's columns became features: all that is needed to read another file in the same way. */
export interface TableCoding extends Pick<ReadOptions, 'separator' | 'decimal'> {
  columns: CodedColumn[];
  /** Where the rows begin. */
  firstLine: number;
}

export function summaryOf(column: ColumnSummary): ColumnSummary {
  const { name, position, type, role, missing, distinct, skipped, fault, faultDetail } = column;
  return { name, position, type, role, missing, distinct, skipped, fault, faultDetail };
}

/** "age", or "sex=female" for an indicator. */
export function featureNames({ columns }: TableCoding): string[] {
  return columns
    .filter(({ role }) => role === 'feature')
    .flatMap(
      (column) => column.categories?.map((value) => `${columnName(column)}=${value}`) ?? columnName(column),
    );
}
