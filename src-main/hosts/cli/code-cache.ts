import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';
import { dataFolder } from '../../locations.ts';
import { BUILD_FOLDER, ROOT } from '../../paths.ts';

const BUNDLE = path.join(BUILD_FOLDER, 'cli.cjs');

/** Beside the package where that can be written, but never inside an installed app, which may be signed. */
function cacheFiles(command: string): string[] {
  const own = 'electron' in process.versions ? [] : [path.join(ROOT, 'node_modules', '.cache', 'svag-lab')];
  return [...own, path.join(dataFolder(), 'code-cache')].map((folder) => path.join(folder, `${command}.bin`));
}

function read(file: string, stamp: Buffer): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    return bytes.subarray(0, stamp.length).equals(stamp) ? bytes.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function write(file: string, bytes: Buffer): boolean {
  // The tasks of a cluster may share the folder, and a process id.
  const draft = `${file}.${Math.random().toString(36).slice(2)}`;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    try {
      writeFileSync(draft, bytes, { flush: true });
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
    return true;
  } catch {
    return false;
  }
}

/**
 * Runs main.ts, from the bytecode that the same command left the last time. Node's own compile cache holds only a
 * module's outermost code, and saves next to nothing.
 */
export async function runBundle(): Promise<void> {
  const words = process.argv.slice(2);
  const files = /^[a-z]+$/.test(words[0] ?? '') && !words.includes('--help') ? cacheFiles(words[0]) : [];
  // The bundle is ASCII, and its first line holds its digest.
  const source = readFileSync(BUNDLE, 'latin1');
  const stamp = Buffer.from(
    `${source.slice(0, source.indexOf('\n'))} ${process.version} ${process.arch}`.padEnd(160),
  );
  const cachedData = files.reduce<Buffer | undefined>((found, file) => found ?? read(file, stamp), undefined);
  const script = new Script(source, { filename: BUNDLE, cachedData });
  const { main } = script.runInThisContext()(
    createRequire(BUNDLE),
    import.meta.url,
    (name: string) => import(name),
  ) as typeof import('./main.ts');
  await main(words);
  if (process.exitCode || !files.length || (cachedData && !script.cachedDataRejected)) return;
  const bytes = Buffer.concat([stamp, script.createCachedData()]);
  files.some((file) => write(file, bytes));
}
