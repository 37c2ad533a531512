import { existsSync } from 'node:fs';
import { InputError } from '../../../src-shared/errors.ts';
import type { ExperimentSummary } from '../../../src-shared/experiment.ts';
import { shellCommand } from '../../cluster/shell.ts';
import type { Lab } from '../../lab.ts';
import type { LabContext } from '../../services/context.ts';
import { defaultDatabase } from '../../store/location.ts';
import type { Store } from '../../store/store.ts';
import type { CommonOptions } from './options.ts';
import { clearProgress, showEvent } from './progress-bar.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

async function using<Value>(context: LabContext, work: () => Value | Promise<Value>): Promise<Value> {
  const stop = (): void => void context.interrupt();
  context.subscribe(showEvent);
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    return await work();
  } catch (error) {
    throw error === context.signal.reason ? new Error('Interrupted.') : error;
  } finally {
    clearProgress();
    await context.close();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

/** Opens the lab on `--db` for `work`, with a progress bar. Ctrl-C interrupts its sweeps and leaves them resumable. */
export async function withLab<Value>(
  { db, workers }: CommonOptions,
  work: (lab: Lab) => Value | Promise<Value>,
): Promise<Value> {
  const { openLab } = await import('../../lab.ts');
  const lab = openLab({ database: db, workers });
  return using(lab.context, () => work(lab));
}

/** The same without the API's services, for a command that must start quickly. */
export async function withContext<Value>(
  { db, workers }: CommonOptions,
  work: (context: LabContext) => Value | Promise<Value>,
): Promise<Value> {
  const { openContext } = await import('../../services/context.ts');
  const context = openContext({ database: db, workers });
  return using(context, () => work(context));
}

/** Only the database, for a command that runs nothing. */
export async function withStore<Value>(
  { db = defaultDatabase() }: CommonOptions,
  work: (store: Store) => Value | Promise<Value>,
): Promise<Value> {
  const { openStore } = await import('../../store/store.ts');
  const store = openStore(db);
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

/** For a command that only makes sense on stored experiments, so that a mistyped path makes no new database. */
export function requireDatabase({ db = defaultDatabase() }: CommonOptions): void {
  if (!existsSync(db))
    throw new InputError(`There are no experiments yet: ${db} does not exist. Check --db.`);
}

/** A `svag` command for the user to paste, on the same database. */
export function suggest({ db }: CommonOptions, ...words: (string | number)[]): string {
  return shellCommand(['svag', ...words.map(String), ...(db === undefined ? [] : ['--db', db])]);
}

/** Throws, for exit status 1, unless the experiment is done. The message says how to go on. */
export function requireDone(options: CommonOptions, experiment: ExperimentSummary): void {
  const { id, status, error, runsDone, runsTotal } = experiment;
  if (status === 'done') return;
  const ending = status === 'failed' ? 'failed' : `was ${status}`;
  throw new Error(
    `${error ? `${error}\n` : ''}Experiment ${id} ${ending} after ${runsDone} of ${runsTotal} runs, which are kept.\n` +
      `Finish it with: ${suggest(options, 'resume', id)}`,
  );
}
