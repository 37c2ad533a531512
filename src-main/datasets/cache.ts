import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, renameSync, rmSync, statfsSync, statSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { APP_VERSION } from '../paths.ts';
import { bytesOf, readCacheFile, writeCacheFile } from './cache-file.ts';
import type { Dataset } from './matrix.ts';
import type { SourceFile } from './source-file.ts';

/** Raise it whenever the same bytes and choices come to be read otherwise. */
const RULES = 4;
const CACHE_BYTES = 4 * 2 ** 30;
const ENTRY = /^[0-9a-f]{32}\.matrix/;
const ABANDONED_AFTER_MS = 3_600_000;

/** The dataset from the cache, or else from `parse`, and then into the cache. No fault of the cache is an error. */
export async function cached(
  folder: string,
  source: SourceFile,
  choices: object,
  parse: () => Promise<Dataset>,
  cacheBytes = CACHE_BYTES,
): Promise<Dataset> {
  const entry = path.join(folder, entryName(source, choices));
  const found = attempt(() => readCacheFile(entry, () => source.hash()));
  if (found) {
    attempt(() => utimesSync(entry, new Date(), new Date()));
    return found;
  }
  const dataset = await parse();
  attempt(() => keep(entry, dataset, cacheBytes));
  return dataset;
}

/** From the file's size and ends, so that a new file need not be hashed first. The entry itself has the full hash. */
function entryName(source: SourceFile, choices: object): string {
  const options = Object.entries(choices).filter(([, value]) => value !== undefined);
  const hash = createHash('sha256').update(JSON.stringify([APP_VERSION, RULES, source.size, options.sort()]));
  for (const start of [0, Math.max(0, source.size - 2 ** 16)]) hash.update(source.bytesAt(start, 2 ** 16));
  return `${hash.digest('hex').slice(0, 32)}.matrix`;
}

function keep(entry: string, dataset: Dataset, cacheBytes: number): void {
  const folder = path.dirname(entry);
  const bytes = bytesOf(dataset);
  if (bytes > cacheBytes) return;
  mkdirSync(folder, { recursive: true });
  evict(folder, cacheBytes - bytes);
  // The database is usually on the same disk, and needs the room more.
  const { bavail, bsize } = statfsSync(folder);
  if (4 * bytes > bavail * bsize) return;
  const draft = `${entry}.${randomUUID()}`;
  try {
    writeCacheFile(draft, dataset);
    renameSync(draft, entry);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Removes the entries used longest ago until the rest fit in `room`, and drafts that a killed process left. */
function evict(folder: string, room: number): void {
  const files = readdirSync(folder)
    .filter((name) => ENTRY.test(name))
    .map((name) => ({ file: path.join(folder, name), stats: statSync(path.join(folder, name)) }))
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
  let kept = 0;
  for (const { file, stats } of files) {
    const isStale = file.endsWith('.matrix')
      ? (kept += stats.size) > room
      : Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS;
    if (isStale) rmSync(file, { force: true });
  }
}

/** Null when the system refuses, as on a full disk or for a missing file. */
function attempt<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof Error && 'syscall' in error) return null;
    throw error;
  }
}
