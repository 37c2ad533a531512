import { readdir } from 'node:fs/promises';
import path from 'node:path';
import type { PaperFile } from '../../src-shared/api/theory.ts';
import type { DatasetSummary } from '../../src-shared/problems/dataset.ts';
import { InputError, messageOf } from '../../src-shared/text/errors.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import { knownNameOf, type KnownSet } from '../datasets/known-sets.ts';
import { inThread } from '../threads/thread.ts';
import { addressOf, PAPER_SETS, type PaperSet } from './sets.ts';
import { inspectJob } from '../datasets/jobs.ts';

export interface ReadingOptions {
  cacheFolder?: string;
  signal?: AbortSignal;
}

const sizeOf = ({ rows, features }: KnownSet): string =>
  `${countOf(rows, 'row')} and ${countOf(features, 'feature')}`;

/** Why a file with this summary is not the set; null when it is. */
export function mismatchOf(set: PaperSet, summary: DatasetSummary): string | null {
  if (summary.rows !== set.rows || summary.features !== set.features) {
    return `has ${sizeOf(summary)}, but the set has ${sizeOf(set)}`;
  }
  const absent = set.positiveLabels?.find((label) => !(label in summary.labels));
  return absent === undefined ? null : `has no class ${absent}, which the set has`;
}

export function describeFile(set: PaperSet, found: string | null, rejected: string[] = []): PaperFile {
  const { name, rows, features } = set;
  return {
    set: name,
    file: path.basename(set.path),
    address: addressOf(set),
    rows,
    features,
    path: found,
    rejected,
  };
}

async function namesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  return entries.filter((entry) => !entry.isDirectory()).map(({ name }) => path.join(folder, name));
}

/** The folder's files, and those where a copy of the collection has them. */
async function filesIn(folder: string): Promise<string[]> {
  const own = await namesIn(folder).catch((error: NodeJS.ErrnoException) => {
    const cause =
      error.code === 'ENOENT' || error.code === 'ENOTDIR' ? 'there is no such folder' : error.message;
    throw new InputError(`${folder}: ${cause}. Name the folder that holds the paper's datasets.`);
  });
  const below = ['binary', 'multiclass'].map((name) => namesIn(path.join(folder, name)).catch(() => []));
  return [own, ...(await Promise.all(below))].flat();
}

async function faultOf(
  set: PaperSet,
  file: string,
  { cacheFolder, signal }: ReadingOptions,
): Promise<string | null> {
  const name = path.basename(file);
  // Such as protein.val, the validation part, which need not be read to be ruled out.
  if (knownNameOf(file)?.startsWith(`${set.name}.`)) return `${name} is only a part of ${set.name}.`;
  try {
    const { summary } = await inThread(inspectJob, { path: file, read: {}, cacheFolder }, { signal });
    const mismatch = mismatchOf(set, summary);
    return mismatch && `${name} ${mismatch}.`;
  } catch (error) {
    if (error instanceof InputError) return messageOf(error);
    throw error;
  }
}

/** A file counts by its size. Its name only makes it a candidate, the plainest name first. */
async function findSet(set: PaperSet, files: string[], options: ReadingOptions): Promise<PaperFile> {
  const candidates = files
    .filter((file) => path.basename(file).toLowerCase().startsWith(set.name))
    .sort((a, b) => a.length - b.length || a.localeCompare(b));
  const rejected: string[] = [];
  for (const file of candidates) {
    const fault = await faultOf(set, file, options);
    if (!fault) return describeFile(set, file);
    rejected.push(fault);
  }
  return describeFile(set, null, rejected);
}

/** What a folder, or else the files `alsoIn`, hold of each set. Files are read one at a time, as a large one takes much memory. */
export async function scanFolder(
  folder: string | undefined,
  options: ReadingOptions & { alsoIn?: string[] },
  sets = PAPER_SETS,
): Promise<PaperFile[]> {
  const files = folder === undefined ? [] : await filesIn(path.resolve(folder));
  const others = (options.alsoIn ?? []).filter((file) => !files.includes(file));
  const found: PaperFile[] = [];
  for (const set of sets) {
    const own = await findSet(set, files, options);
    found.push({ ...own, path: own.path ?? (await findSet(set, others, options)).path });
  }
  return found;
}
