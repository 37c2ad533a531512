import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { BUILD_FOLDER, RESVG_FILE } from '../src-main/paths.ts';
import { buildKernel } from './build-kernel.ts';
import { buildScanner } from './build-scanner.ts';

/** The module that draws PNG. It is replaced in one step, because a running `svag` may be reading it. */
function copyResvg(): void {
  const bytes = readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm'));
  if (existsSync(RESVG_FILE) && readFileSync(RESVG_FILE).equals(bytes)) return;
  const draft = `${RESVG_FILE}.${process.pid}`;
  mkdirSync(BUILD_FOLDER, { recursive: true });
  writeFileSync(draft, bytes);
  renameSync(draft, RESVG_FILE);
}

/** All WebAssembly modules. Each is skipped when it is up to date. */
export async function buildWasm(): Promise<void> {
  copyResvg();
  await buildKernel();
  await buildScanner();
}
