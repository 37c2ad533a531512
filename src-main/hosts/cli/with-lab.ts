import { existsSync } from 'node:fs';
import { InputError } from '../../../src-shared/text/errors.ts';
import type { ExperimentSummary } from '../../../src-shared/sweeps/experiment.ts';
import { shellCommand } from '../../cluster/job-scripts.ts';
import type { Lab } from '../../api/lab.ts';
import { defaultDatabase } from '../../locations.ts';
import type { CommonOptions } from './options.ts';
import { clearProgress, showEvent } from './progress-bar.ts';
import { inCliWords } from './output.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Opens the lab on `--db` for `work`, with a progress bar. Ctrl-C interrupts its sweeps and leaves them resumable. */
export async function withLab<Value>(
  { db, workers }: CommonOptions,
  work: (lab: Lab) => Value | Promise<Value>,
): Promise<Value> {
  const { openLab } = await import('../../api/lab.ts');
  const lab = openLab({ database: db, workers });
  const stop = (): void => void lab.interrupt();
  lab.subscribe(showEvent);
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    return await work(lab);
  } catch (error) {
    throw error === lab.signal.reason ? new Error('Interrupted.') : error;
  } finally {
    clearProgress();
    await lab.close();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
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
  const { id, status, errorDetail, runsDone, runsTotal } = experiment;
  if (status === 'done') return;
  const ending = status === 'failed' ? 'failed' : `was ${status}`;
  throw new Error(
    `${errorDetail ? `${inCliWords(errorDetail)}\n` : ''}Experiment ${id} ${ending} after ${runsDone} of ${runsTotal} runs, which are kept.\n` +
      (errorDetail?.code === 'user-code'
        ? 'Correct the file, and run the sweep again: the runs that are kept will be reused.'
        : `Finish it with: ${suggest(options, 'resume', id)}`),
  );
}
