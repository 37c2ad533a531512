import * as z from 'zod';
import { readOptionsSchema, type DatasetRecord, type TablePreview } from '../problems/dataset.ts';
import { problemSchema, type ProblemFacts } from '../problems/problem.ts';
import type { SweepInput } from '../sweeps/sweep.ts';
import { route } from './route.ts';

const file = z.strictObject({ path: z.string().min(1), read: readOptionsSchema.default({}) });

/** A bundled sweep, ready for `experiments.start`. */
export interface Example {
  title: string;
  description: string;
  sweep: SweepInput;
}

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; isFolder: boolean; bytes: number }[];
}

export const datasetRoutes = {
  'datasets.list': route<DatasetRecord[]>()(z.strictObject({})),
  'datasets.open': route<DatasetRecord>()(file),
  /** Null for a file that is no table. With `isBrief` it tells no more than that, and reads only the top. */
  'datasets.preview': route<TablePreview | null>()(file.extend({ isBrief: z.boolean().optional() })),
  /** The test file that lies beside a dataset, such as a9a.t beside a9a. */
  'datasets.testFile': route<string | null>()(z.strictObject({ path: z.string().min(1) })),
  /** Takes it off the list. Its experiments stay. */
  'datasets.forget': route<null>()(z.strictObject({ id: z.int() })),
  'datasets.examples': route<Example[]>()(z.strictObject({})),
  'problems.describe': route<ProblemFacts>()(z.strictObject({ problem: problemSchema })),
  /** Reads a sweep file, to fill the form. */
  'sweeps.read': route<SweepInput>()(z.strictObject({ path: z.string().min(1) })),
  /** Reads a file of sampling weights, as a sweep file would. */
  'weights.read': route<number[]>()(z.strictObject({ path: z.string().min(1) })),
  /** For choosing a file on the server's side; without a path, the folder that the server started in. */
  'files.list': route<FolderListing>()(z.strictObject({ path: z.string().optional() })),
};
