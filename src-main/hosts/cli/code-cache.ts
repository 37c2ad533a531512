import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';
import { dataFolder } from '../../locations.ts';
import { BUILD_FOLDER, ROOT } from '../../paths.ts';

const BUNDLE = path.join(BUILD_FOLDER, 'cli.cjs');
/** V8 drops bytecode that has long been idle, such as that of the start. */
const FORGETS_AFTER_S = 30;
const MOST_USES = 100;

/** Beside the package where that can be written, but never inside an installed app, which may be signed. */
function cacheFiles(command: string): string[] {
  const own = 'electron' in process.versions ? [] : [path.join(ROOT, 'node_modules', '.cache', 'svag-lab')];
  return [...own, path.join(dataFolder(), 'code-cache')].map((folder) => path.join(folder, `${command}.bin`));
}

/**
 * The build's stamp with a checksum, as V8 crashes on damaged bytecode. `crc32` is not imported, because the launcher
 * must also load on versions of Node 20 that lack it.
 */
const sealOf = (stamp: string, bytecode: Buffer): string =>
  `${stamp} ${process.getBuiltinModule('node:zlib').crc32(bytecode)}`;

/** A cache file has a line with its seal and the uses that it covers, and then the bytecode. */
function read(file: string, stamp: string): { uses: string[]; bytecode: Buffer } | undefined {
  try {
    const bytes = readFileSync(file);
    const end = bytes.indexOf('\n');
    const [found, ...uses] = JSON.parse(bytes.toString('utf8', 0, end)) as string[];
    const bytecode = bytes.subarray(end + 1);
    return found === sealOf(stamp, bytecode) ? { uses, bytecode } : undefined;
  } catch {
    return undefined;
  }
}

/** The flags and the kinds of file, which decide what code a command runs. */
const useOf = (words: string[]): string =>
  [...new Set(words.join(' ').match(/--[\w-]+|\.[a-z]{2,4}\b/g))].sort().join('');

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
 * Runs main.ts, from the bytecode that the same command has needed so far. Node's own compile cache holds only a
 * module's outermost code, and saves next to nothing.
 */
export async function runBundle(): Promise<void> {
  const words = process.argv.slice(2);
  const files = /^[a-z]+$/.test(words[0] ?? '') ? cacheFiles(words[0]) : [];
  // The bundle is ASCII, and its first line holds its digest.
  const source = readFileSync(BUNDLE, 'latin1');
  const stamp = `${source.slice(0, source.indexOf('\n'))} ${process.version} ${process.arch}`;
  const cache = files.reduce<ReturnType<typeof read>>((found, file) => found ?? read(file, stamp), undefined);
  const script = new Script(source, { filename: BUNDLE, cachedData: cache?.bytecode });
  const { main } = script.runInThisContext()(
    createRequire(BUNDLE),
    import.meta.url,
    (name: string) => import(name),
  ) as typeof import('./main.ts');
  await main(words);

  const uses = cache && !script.cachedDataRejected ? cache.uses : [];
  if (process.exitCode || !files.length || uses.includes(useOf(words)) || process.uptime() > FORGETS_AFTER_S)
    return;
  const bytecode = script.createCachedData();
  const header = JSON.stringify([sealOf(stamp, bytecode), ...uses.slice(-MOST_USES), useOf(words)]);
  const bytes = Buffer.concat([Buffer.from(`${header}\n`), bytecode]);
  files.some((file) => write(file, bytes));
}
