import { statfsSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { formatBytes } from '../../src-shared/text/numbers.ts';
import { isWritableFolder } from './checks.ts';
import { StorageError } from './faults.ts';

/** Covers the headers of the write-ahead log, and its index. */
const MARGIN = 1.02;

/** The folder in which SQLite puts its temporary files. */
function temporaryFolder(): string {
  if (process.platform === 'win32') return tmpdir();
  const folders = [process.env.SQLITE_TMPDIR, process.env.TMPDIR, '/var/tmp', '/usr/tmp', '/tmp'];
  return folders.find((folder) => folder && isWritableFolder(folder)) ?? '.';
}

/** Some network file systems report no size, or fail to. They count as having room. */
function freeBytes(folder: string): number {
  try {
    const { blocks, bavail, bsize } = statfsSync(folder);
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}

/** VACUUM writes the `keptBytes` of a database twice: to a temporary file, and from there to the write-ahead log. */
export function refuseWithoutRoom(file: string, keptBytes: number): void {
  const [own, temporary] = [path.dirname(file), temporaryFolder()];
  const isOneDisk = statSync(own).dev === statSync(temporary, { throwIfNoEntry: false })?.dev;
  const needed = Math.ceil(keptBytes * MARGIN * (isOneDisk ? 2 : 1));
  const short = [own, temporary].find((folder) => freeBytes(folder) < needed);
  if (short === undefined) return;
  const where = short === own ? 'on its disk' : `in the temporary folder, ${temporary}`;
  throw new StorageError(
    `Shrinking ${file} needs ${formatBytes(needed)} of free space ${where}, which has ${formatBytes(freeBytes(short))}. ` +
      'Nothing was removed. Free some space, or delete more experiments so that less is left to rewrite, and try again.',
  );
}
