import { notifyError } from '../composables/toasts.ts';
import { openDataset } from '../datasets/open-dataset.ts';
import { DATABASE_FILES, importExperiments } from '../experiments/experiment-actions.ts';
import { router } from '../router.ts';
import { host } from '../host/index.ts';

const SWEEP_FILES = { name: 'Sweep files', extensions: ['json', 'yaml', 'yml'] };

/** Fills the form from a sweep file. */
async function openSweepFile(path: string): Promise<void> {
  await router.push({ path: '/sweep', query: { file: path } });
}

export async function chooseSweepFile(): Promise<void> {
  const path = await host.choosePath({ kind: 'file', title: 'Open a sweep file', filters: [SWEEP_FILES] });
  if (path !== null) await openSweepFile(path);
}

async function open(path: string): Promise<void> {
  const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';
  if (SWEEP_FILES.extensions.includes(extension)) return openSweepFile(path);
  if (DATABASE_FILES.extensions.includes(extension)) return importExperiments(path);
  const dataset = await openDataset(path);
  if (dataset) await router.push({ path: '/sweep', query: { dataset: dataset.id } });
}

let opening = Promise.resolve();

/** Opens a dataset, a sweep file or a database of experiments. Files take turns, since each may ask a question. */
export function openPath(path: string): void {
  opening = opening.then(() => open(path)).catch(notifyError);
}
