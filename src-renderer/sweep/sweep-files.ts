import { host } from '../host/index.ts';
import { router } from '../router.ts';

export const SWEEP_FILES = { name: 'Sweep files', extensions: ['json', 'yaml', 'yml'] };

/** Fills the form from a sweep file. */
export async function openSweepFile(path: string): Promise<void> {
  await router.push({ path: '/sweep', query: { file: path } });
}

export async function chooseSweepFile(): Promise<void> {
  const path = await host.choosePath({ kind: 'file', title: 'Open a sweep file', filters: [SWEEP_FILES] });
  if (path !== null) await openSweepFile(path);
}
