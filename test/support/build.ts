import { buildWasm } from '../../scripts/build-wasm.ts';
import { buildMain } from '../../scripts/build-main.ts';

/** Vitest's global set-up: the tests load the kernel and run out/svag.js, so neither may be stale. */
export async function setup() {
  await Promise.all([buildWasm(), buildMain()]);
}
