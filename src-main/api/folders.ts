import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import type { FolderListing } from '../../src-shared/api/datasets.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { codeOf } from '../store/faults.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'is not a folder',
  EACCES: 'may not be read',
};

/** Folders first, then files, in natural order. Hidden entries and broken links are left out. */
export async function listFolder(given = '.'): Promise<FolderListing> {
  const folder = path.resolve(given.replace(/^~(?=$|[\\/])/, () => homedir()));
  const names = await readdir(folder).catch((error: unknown) => {
    throw new InputError(`${folder} ${CAUSES[codeOf(error)] ?? 'cannot be listed'}. Choose another folder.`);
  });
  const found = await Promise.all(
    names
      .filter((name) => !name.startsWith('.'))
      .map(async (name) => {
        const file = path.join(folder, name);
        const stats = await stat(file).catch(() => null);
        return stats ? [{ name, path: file, isFolder: stats.isDirectory(), bytes: stats.size }] : [];
      }),
  );
  const { compare } = new Intl.Collator('en', { numeric: true });
  const entries = found
    .flat()
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name));
  const parent = path.dirname(folder);
  return { path: folder, parent: parent === folder ? null : parent, entries };
}
