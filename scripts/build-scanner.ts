import { mkdirSync, readdirSync, renameSync, statSync } from 'node:fs';
import path from 'node:path';
import { SCANNER_FILE } from '../src-main/datasets/scanner.ts';
import { BUILD_FOLDER, ROOT } from '../src-main/paths.ts';

const SOURCE = path.join(ROOT, 'src-main', 'datasets', 'assembly');

const changedAt = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? -1;

/** Builds the readers' fast path, unless it is newer than its sources. */
export async function buildScanner(): Promise<void> {
  const sources = [import.meta.filename, ...readdirSync(SOURCE).map((file) => path.join(SOURCE, file))];
  if (sources.every((file) => changedAt(file) < changedAt(SCANNER_FILE))) return;
  const { default: asc } = await import('assemblyscript/asc');
  mkdirSync(BUILD_FOLDER, { recursive: true });
  const draft = path.join(BUILD_FOLDER, `${process.pid}.wasm`);
  const flags = '--optimizeLevel 3 --runtime stub --noAssert'.split(' ');
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', SOURCE, '--outFile', draft, ...flags]);
  if (error) throw new Error(`The scanner does not compile:\n${stderr.toString()}`);
  renameSync(draft, SCANNER_FILE);
}
