import { notifyError } from '../composables/toasts.ts';
import { openDataset } from '../datasets/open-dataset.ts';
import { DATABASE_FILES, importExperiments } from '../experiments/experiment-actions.ts';
import { router } from '../router.ts';
import { openSweepFile, SWEEP_FILES } from '../sweep/sweep-files.ts';

async function open(path: string): Promise<void> {
  const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';
  if (SWEEP_FILES.extensions.includes(extension)) return openSweepFile(path);
  if (DATABASE_FILES.extensions.includes(extension)) return importExperiments(path);
  const dataset = await openDataset(path);
  if (dataset) await router.push({ path: '/datasets', query: { id: dataset.id } });
}

let opening = Promise.resolve();

/** Opens a dataset, a sweep file or a database of experiments. Files take turns, since each may ask a question. */
export function openPath(path: string): void {
  opening = opening.then(() => open(path)).catch(notifyError);
}
