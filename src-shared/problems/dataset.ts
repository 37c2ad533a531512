import * as z from 'zod';

/** Overrides for what the reader would otherwise work out, or refuse to guess. */
export const readOptionsSchema = z.strictObject({
  format: z.enum(['libsvm', 'csv']).optional(),
  indexBase: z.literal([0, 1]).optional(),
  features: z.int().positive().optional(),
  /** A header name, or a position counted from 1. */
  labelColumn: z.union([z.string(), z.int().positive()]).optional(),
  /** Columns that are neither label nor feature, given in the same way. */
  ignoreColumns: z.array(z.union([z.string(), z.int().positive()])).optional(),
  /** A space stands for any run of blanks. */
  separator: z.enum([',', ';', '\t', '|', ' ']).optional(),
  decimal: z.enum(['.', ',']).optional(),
  header: z.boolean().optional(),
  encoding: z.string().optional(),
});
export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** What `svag inspect` reports. */
export interface DatasetSummary {
  format: 'libsvm' | 'csv';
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

/** The top of a CSV or TSV file, for choosing its label column. */
export interface TablePreview {
  columns: string[];
  rows: string[][];
  /** What the reader would use; `labelColumn` is missing when it cannot tell. */
  read: ReadOptions;
}
