import { isActive, type ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import type { StudyInput } from '../../src-shared/sweeps/study.ts';
import type { SweepInput } from '../../src-shared/sweeps/sweep.ts';
import { notify, notifyWithUndo } from '../composables/toasts.ts';
import { host } from '../host/index.ts';
import { router } from '../router.ts';
import { isResumable, useExperimentList } from './experiment-list.ts';
import { ask } from './questions.ts';

export const DATABASE_FILES = {
  name: 'SVAG Lab experiments',
  extensions: ['svag', 'db', 'sqlite', 'sqlite3'],
};

/** "the study “…”" for all the problems of one study, "“…”" for one experiment, and otherwise a count. */
export function nameOf(experiments: ExperimentSummary[]): string {
  if (experiments.length === 1) return `“${experiments[0].name}”`;
  const ids = new Set(experiments.map(({ id }) => id));
  const study = useExperimentList().entries.value.find(
    (entry) => entry.experiments.length === ids.size && entry.experiments.every(({ id }) => ids.has(id)),
  );
  return study ? `the study “${study.name}”` : countOf(experiments.length, 'experiment');
}

export async function showExperiment({ id }: { id: number }): Promise<void> {
  await router.push(`/experiments/${id}`);
}

export async function startSweep(sweep: SweepInput): Promise<void> {
  await showExperiment(await host.call('experiments.start', { sweep }));
}

export async function startStudy(study: StudyInput): Promise<void> {
  const { experiments, comparison } = await host.call('studies.start', { study });
  // Problems that turn out to be the same are run once, and one problem is no study.
  await (experiments.length > 1 ? router.push(`/studies/${comparison.id}`) : showExperiment(experiments[0]));
}

/** The last goes first, so that cancelling the running one does not start the next. */
export async function cancelExperiments(experiments: ExperimentSummary[]): Promise<void> {
  for (const { id, status } of experiments.toReversed())
    if (isActive(status)) await host.call('experiments.cancel', { id });
}

/** Shows any code of someone else's that the experiment holds, and answers whether it may run. */
export async function allowCode({ id }: { id: number }): Promise<boolean> {
  const code = (await host.call('experiments.code', { id })).filter(({ isTrusted }) => !isTrusted);
  if (code.length === 0) return true;
  if (!(await ask({ type: 'code', code }))) return false;
  await host.call('experiments.trust', { id });
  return true;
}

/** Opens the form, filled in with the settings of an experiment, or of the experiments of a study. */
export async function runAgain(...experiments: { id: number }[]): Promise<void> {
  for (const experiment of experiments) if (!(await allowCode(experiment))) return;
  await router.push(`/sweep?from=${experiments.map(({ id }) => id).join()}`);
}

export async function resumeExperiment(
  { id }: { id: number },
  options: { dataset?: string; recompute?: boolean } = {},
): Promise<void> {
  if (await allowCode({ id })) await host.call('experiments.resume', { id, ...options });
}

/** Resumes those that are unfinished. It stops at the first whose code the user does not allow. */
export async function resumeExperiments(experiments: ExperimentSummary[]): Promise<void> {
  for (const { id } of experiments.filter(isResumable)) {
    if (!(await allowCode({ id }))) return;
    await host.call('experiments.resume', { id });
  }
}

/** Moves them to the trash, and answers whether it did. It asks first if a saved comparison uses one of them. */
export async function deleteExperiments(experiments: ExperimentSummary[]): Promise<boolean> {
  const ids = experiments.map(({ id }) => id);
  const name = nameOf(experiments);
  const comparisons = useExperimentList()
    .withoutStudies(await host.call('comparisons.list', {}))
    .filter(({ comparison }) => comparison.experiments.some((id) => ids.includes(id)));
  if (comparisons.length > 0 && !(await ask({ type: 'delete', experiments, comparisons }))) return false;
  await host.call('experiments.delete', { ids });
  notifyWithUndo(`Deleted ${name}.`, {
    run: () => host.call('experiments.restore', { ids }),
    isPossible: async () => (await trashedIds()).some((id) => ids.includes(id)),
  });
  return true;
}

export async function trashedIds(): Promise<number[]> {
  return (await host.call('trash.list', {})).experiments.map(({ id }) => id);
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
  notify(imported.length ? `Imported ${nameOf(imported)}.` : 'The file contains no experiments.');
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
