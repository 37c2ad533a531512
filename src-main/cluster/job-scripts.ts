import path from 'node:path';

export const SWEEP_FILE = 'sweep.json';

/** One word of a POSIX shell, whatever the text holds. */
export function shellQuote(text: string): string {
  return /^[\w./:=@%+,-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

export function shellCommand(words: string[]): string {
  return words.map(shellQuote).join(' ');
}

/** What is passed on to Slurm. No value may hold a blank or a quote. */
export interface Resources {
  partition?: string;
  account?: string;
  time?: string;
  cpus?: number;
  memory?: string;
}

export interface Job extends Resources {
  name: string;
  shards: number;
  /** The number of problems that are tuned before the shards begin. With none, there is no tuning job. */
  tunings: number;
  /** If set, the merge job ends with the ranking, and saves a study's comparison under this name. */
  answer?: { savedAs?: string };
  /** Holds the sweep, the scripts, the logs and one database for each task. Absolute, like `database`. */
  folder: string;
  /** Where the merge job puts the experiment. */
  database: string;
  /** How a compute node starts svag. */
  svag: { words: string[]; isElectron: boolean };
}

export interface JobScript {
  step: 'tune' | 'shards' | 'merge';
  file: string;
  text: string;
  /** For sbatch's command line. */
  words: string[];
}

function script(
  { name, folder, svag }: Job,
  step: JobScript['step'],
  options: Record<string, string | number | undefined>,
  body: string[],
): JobScript {
  const all = {
    'job-name': `svag-${step}-${name.replace(/[^\w.-]+/g, '_').slice(0, 40)}`,
    nodes: 1,
    ntasks: 1,
    ...options,
    'open-mode': 'append',
  };
  const directives = Object.entries(all).flatMap(([option, value]) =>
    value === undefined ? [] : [`#SBATCH --${option}=${value}`],
  );
  const lines = [
    '#!/bin/sh',
    ...directives,
    '#SBATCH --requeue',
    'set -eu',
    `cd ${shellQuote(folder)}`,
    ...(svag.isElectron ? ['export ELECTRON_RUN_AS_NODE=1'] : []),
    ...body,
  ];
  const file = path.join(folder, `${step}.sh`);
  // Slurm expands % in the whole path of a log, the working folder included, and a directive cannot quote it.
  const log = folder.includes('%') ? [`--output=${folder.replaceAll('%', '%%')}/${options.output}`] : [];
  // A site's variable, such as SBATCH_PARTITION or SBATCH_MEM_PER_CPU, wins over a directive, but not over a flag.
  const flags = ['partition', 'account', 'time', 'mem'].flatMap((option) =>
    options[option] === undefined ? [] : [`--${option}=${options[option]}`],
  );
  return { step, file, text: `${lines.join('\n')}\n`, words: [...flags, ...log, file] };
}

/** A job array of `svag run`, with a database for each task. A requeued task finds that, and goes on from there. */
function arrayScript(job: Job, step: 'tune' | 'shards'): JobScript {
  const { partition, account, time, cpus, memory, svag, tunings } = job;
  const [flag, task, count] =
    step === 'tune' ? ['tune-only', 'tune', tunings] : ['shard', 'shard', job.shards];
  const options = { array: `0-${count - 1}`, partition, account, time, 'cpus-per-task': cpus, mem: memory };
  const lines = [
    `exec ${shellCommand(svag.words)} run ${SWEEP_FILE}`,
    `--${flag} "$SLURM_ARRAY_TASK_ID/${count}" --db "${task}-$SLURM_ARRAY_TASK_ID.db"`,
    '--workers "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"',
    ...(step === 'shards' && tunings > 0 ? ['--tuned-in tune-*.db'] : []),
  ];
  return script(job, step, { ...options, output: `${task}-%a.log` }, [lines.join(' \\\n  ')]);
}

/** Merges whatever the tasks left, so that a failed one is named and the rest are not held back. */
function mergeScript(job: Job): JobScript {
  const { partition, account, time, memory, svag, database, answer } = job;
  const flags = ['--db', database];
  if (answer) flags.push('--rank', ...(answer.savedAs ? [`--save-as=${answer.savedAs}`] : []));
  return script(job, 'merge', { partition, account, time, mem: memory, output: 'merge.log' }, [
    `exec ${shellCommand(svag.words)} merge shard-*.db ${shellCommand(flags)}`,
  ]);
}

/**
 * The job's scripts, in order. Each is to start when the one before it has ended in any way (`afterany`), so that a
 * failure leaves nothing pending: the shards then tune what is left, and the merge names what is missing.
 */
export function scriptsOf(job: Job): JobScript[] {
  return [
    ...(job.tunings > 0 ? [arrayScript(job, 'tune')] : []),
    arrayScript(job, 'shards'),
    mergeScript(job),
  ];
}
