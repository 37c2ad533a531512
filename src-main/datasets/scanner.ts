import { readFileSync } from 'node:fs';
import path from 'node:path';
import { BUILD_FOLDER } from '../paths.ts';

export const SCANNER_FILE = path.join(BUILD_FOLDER, 'scanner.wasm');

/** The exports of assembly/index.ts. */
export interface Scanner {
  memory: WebAssembly.Memory;
  rows: WebAssembly.Global;
  entries: WebAssembly.Global;
  features: WebAssembly.Global;
  maxSquaredRowNorm: WebAssembly.Global;
  useArrays(labels: number, rowEnd: number, indices: number, values: number): void;
  resume(rows: number, entries: number, earlierEntries: number): void;
  scanRows(at: number, end: number, lowest: number, highest: number): number;
  scanRecords(at: number, end: number, separator: number, roles: number, width: number): number;
}

/** Below this address lie the scanner's own constants. */
export const FIRST_FREE = 4096;
const PAGE_BYTES = 2 ** 16;

let instance: Scanner | undefined;

/** This thread's scanner, with at least `bytes` of memory. Views that were made before it had to grow are void. */
export function scannerWith(bytes: number): Scanner {
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(readFileSync(SCANNER_FILE)))
    .exports as unknown as Scanner;
  const missing = bytes - instance.memory.buffer.byteLength;
  if (missing > 0) instance.memory.grow(Math.ceil(missing / PAGE_BYTES));
  return instance;
}
