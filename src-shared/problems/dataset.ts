import * as z from 'zod';
import type { Message } from '../text/messages.ts';
import { countOf } from '../text/numbers.ts';

/** A header name, or a position counted from 1. */
const columnSchema = z.union([z.string(), z.int().positive()]);

/** Overrides for what the reader would otherwise work out, or refuse to guess. */
export const readOptionsSchema = z.strictObject({
  format: z.enum(['libsvm', 'csv', 'arff']).optional(),
  indexBase: z.literal([0, 1]).optional(),
  features: z.int().positive().optional(),
  labelColumn: columnSchema.optional(),
  /** Columns that are neither label nor feature. */
  ignoreColumns: z.array(columnSchema).optional(),
  /** Columns to use as categories, whatever they hold. */
  textColumns: z.array(columnSchema).optional(),
  /** Columns to use as numbers, whatever they are called. Dates become days, and any other text counts as missing. */
  numberColumns: z.array(columnSchema).optional(),
  /** What becomes of a row with a missing feature; by default `mean`. */
  missing: z.enum(['mean', 'drop', 'refuse']).optional(),
  /** A space stands for any run of blanks. */
  separator: z.enum([',', ';', '\t', '|', ' ']).optional(),
  decimal: z.enum(['.', ',']).optional(),
  header: z.boolean().optional(),
  encoding: z.string().optional(),
  /** Reads a table as version 0.1 did, for the experiments that began with it. */
  rules: z.literal('0.1').optional(),
});
export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** What `svag inspect` reports. */
export interface DatasetSummary {
  format: 'libsvm' | 'csv' | 'arff';
  rows: number;
  features: number;
  /** Explicit zeros are left out. */
  nonzeros: number;
  /**
   * Each label, as a number in its shortest spelling or as text, with its count. Of more than 1,000 different
   * numbers, as in regression, only the 20 most frequent are listed.
   */
  labels: Record<string, number>;
  distinctLabels: number;
  indexBase: 0 | 1;
  maxSquaredRowNorm: number;
  notices: string[];
  /** The same notices, as data. */
  noticeDetails: Message[];
  /** Of a table: the name of the label's column. */
  labelColumn?: string;
}

/** A file that the lab has read. */
export interface DatasetRecord {
  id: number;
  /** SHA-256 of the file's bytes. */
  hash: string;
  name: string;
  /** Where the file was last seen. */
  path: string;
  read: ReadOptions;
  summary: DatasetSummary;
}

/** What the reader made of a table's column, from all of its cells. */
export interface ColumnSummary {
  /** Empty without a header. */
  name: string;
  /** Counted from 1. */
  position: number;
  type: 'number' | 'text';
  /** It holds dates or times. With the type `number`, they are read as days. */
  isDate?: boolean;
  role: 'feature' | 'label' | 'ignored';
  missing: number;
  /** Of text: how many different values it has. */
  distinct?: number;
  /** Why it was left out, unless that was asked for. */
  skipped?: SkipReason;
  /** Why it cannot be read as it is. */
  fault?: string;
  faultDetail?: Message;
}

export type SkipReason = 'row names' | 'identifiers' | 'free text' | 'dates' | 'empty';

export function columnName({ name, position }: Pick<ColumnSummary, 'name' | 'position'>): string {
  return name || `Column ${position}`;
}

/** A table's first rows, and what opening it would give. */
export interface TablePreview {
  columns: string[];
  rows: string[][];
  /** What the reader would use; `labelColumn` is missing when it cannot tell. */
  read: ReadOptions;
  /** Empty when the table cannot be split into cells. */
  details: ColumnSummary[];
  /** One of these two is null. */
  summary: DatasetSummary | null;
  fault: string | null;
  faultDetail?: Message;
}

/** "text, 8 values". */
export function typeWords({ type, isDate, distinct, role }: ColumnSummary): string {
  if (isDate && type === 'number') return 'dates, as days';
  if (isDate && role === 'ignored') return 'dates';
  return type === 'text' ? `text, ${countOf(distinct ?? 0, 'value')}` : 'number';
}

/** "feature", or "left out: identifiers". */
export function roleWords({ role, skipped }: ColumnSummary): string {
  if (role !== 'ignored') return role;
  return skipped ? `left out: ${skipped}` : 'left out';
}
