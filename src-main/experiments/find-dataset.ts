import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { hashFile } from '../datasets/source-file.ts';
import type { Store } from '../store/store.ts';

/** The search gives up after looking at this many entries of folders, so that it is never a wait. */
const SEARCH_LIMIT = 20_000;
const SEARCH_DEPTH = 3;

/** The files in these folders, then those one level down, and so on. */
async function* filesBelow(roots: string[]): AsyncGenerator<string> {
  const depths = new Map(roots.map((folder) => [folder, 0]));
  let budget = SEARCH_LIMIT;
  for (const [folder, depth] of depths) {
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      if (budget-- === 0) return;
      const file = path.join(folder, entry.name);
      const isWorthEntering = depth < SEARCH_DEPTH && !/^(\.|node_modules$)/.test(entry.name);
      if (!entry.isDirectory()) yield file;
      else if (isWorthEntering && !depths.has(file)) depths.set(file, depth + 1);
    }
  }
}

/**
 * A file with this content: at `lastSeen`, wherever the lab has seen it since, or in a folder near those, near
 * the lab's other datasets, the database or the working folder. Only files of the right size are read.
 */
export async function findDataset(
  store: Store,
  hash: string,
  lastSeen: string,
  signal?: AbortSignal,
): Promise<string | null> {
  const known = store.datasets.known();
  const copies = known.filter((file) => file.hash === hash);
  const matches = async (file: string): Promise<boolean> => {
    signal?.throwIfAborted();
    const stats = await stat(file).catch(() => null);
    if (!stats?.isFile() || stats.size !== (copies[0]?.bytes ?? stats.size)) return false;
    return (await hashFile(file).catch(() => null)) === hash;
  };

  for (const file of new Set([lastSeen, ...copies.map((copy) => copy.path)])) {
    if (await matches(file)) return file;
  }
  if (copies.length === 0) return null;
  const folder = path.dirname(lastSeen);
  const others = [store.file, ...known.map((file) => file.path)].map((file) => path.dirname(file));
  for await (const file of filesBelow([folder, process.cwd(), ...others, path.dirname(folder)])) {
    if (await matches(file)) return file;
  }
  return null;
}
