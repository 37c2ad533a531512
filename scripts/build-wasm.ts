import { buildKernel } from './build-kernel.ts';
import { buildScanner } from './build-scanner.ts';

/** Both AssemblyScript modules. Each skips itself when it is up to date. */
export async function buildWasm(): Promise<void> {
  await buildKernel();
  await buildScanner();
}
