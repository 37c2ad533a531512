import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import type { SweepInput } from '../../src-shared/sweeps/sweep.ts';
import { notify } from '../composables/toasts.ts';
import { host } from '../host/index.ts';
import { router } from '../router.ts';
import { ask } from './questions.ts';

export const DATABASE_FILES = {
  name: 'SVAG Lab experiments',
  extensions: ['svag', 'db', 'sqlite', 'sqlite3'],
};

export function nameOf(experiments: ExperimentSummary[]): string {
  return experiments.length === 1 ? `“${experiments[0].name}”` : countOf(experiments.length, 'experiment');
}

export async function showExperiment({ id }: { id: number }): Promise<void> {
  await router.push(`/experiments/${id}`);
}

export async function startSweep(sweep: SweepInput): Promise<void> {
  await showExperiment(await host.call('experiments.start', { sweep }));
}

/** Shows any code of someone else's that the experiment holds, and answers whether it may run. */
export async function allowCode({ id }: { id: number }): Promise<boolean> {
  const code = (await host.call('experiments.code', { id })).filter(({ isTrusted }) => !isTrusted);
  if (code.length === 0) return true;
  if (!(await ask({ type: 'code', code }))) return false;
  await host.call('experiments.trust', { id });
  return true;
}

/** Opens the form for a new sweep, filled in with this experiment's. */
export async function runAgain({ id }: { id: number }): Promise<void> {
  if (await allowCode({ id })) await router.push(`/sweep?from=${id}`);
}

export async function resumeExperiment(
  { id }: { id: number },
  options: { dataset?: string; recompute?: boolean } = {},
): Promise<void> {
  if (await allowCode({ id })) await host.call('experiments.resume', { id, ...options });
}

/** Answers whether they were deleted. */
export async function deleteExperiments(experiments: ExperimentSummary[]): Promise<boolean> {
  const ids = experiments.map(({ id }) => id);
  const comparisons = (await host.call('comparisons.list', {})).filter(({ comparison }) =>
    comparison.experiments.some((id) => ids.includes(id)),
  );
  if (comparisons.length > 0 && !(await ask({ type: 'delete', experiments, comparisons }))) return false;
  await host.call('experiments.delete', { ids });
  notify(`Deleted ${nameOf(experiments)}.`, {
    label: 'Undo',
    run: () => host.call('experiments.restore', { ids }),
  });
  return true;
}

export async function packExperiments(experiments: ExperimentSummary[]): Promise<void> {
  const path = await host.choosePath({
    kind: 'save',
    title: 'Export experiments',
    name: 'experiments.svag',
    filters: [DATABASE_FILES],
  });
  if (path === null) return;
  await host.call('experiments.pack', { ids: experiments.map(({ id }) => id), path });
  notify(`Exported ${nameOf(experiments)} to ${path}`);
}

export async function importExperiments(path: string): Promise<void> {
  const imported = await host.call('experiments.import', { path });
  notify(imported.length ? `Imported ${nameOf(imported)}.` : 'That file holds no experiments.');
  await router.push('/experiments');
}

export async function chooseExperimentsToImport(): Promise<void> {
  const path = await host.choosePath({
    kind: 'file',
    title: 'Import experiments',
    filters: [DATABASE_FILES],
  });
  if (path !== null) await importExperiments(path);
}

/** Asks where an experiment's data file is now. */
export function locateDataset({ dataset }: ExperimentSummary): Promise<string | null> {
  return host.choosePath({ kind: 'file', title: `Locate ${dataset}` });
}
