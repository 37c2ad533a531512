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
  /** Holds the sweep, the scripts, the logs and one database for each task. Absolute, like `database`. */
  folder: string;
  /** Where the merge job puts the experiment. */
  database: string;
  /** How a compute node starts svag. */
  svag: { words: string[]; isElectron: boolean };
}

export interface JobScript {
  file: string;
  text: string;
  /** For sbatch's command line. */
  words: string[];
}

function script(
  { name, folder, svag }: Job,
  step: string,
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
  return { file, text: `${lines.join('\n')}\n`, words: [...flags, ...log, file] };
}

/** The job array. A requeued task finds its database, and goes on from there. */
export function shardsScript(job: Job): JobScript {
  const { shards, partition, account, time, cpus, memory, svag } = job;
  const options = { array: `0-${shards - 1}`, partition, account, time, 'cpus-per-task': cpus, mem: memory };
  return script(job, 'shards', { ...options, output: 'shard-%a.log' }, [
    `exec ${shellCommand(svag.words)} run ${SWEEP_FILE} \\`,
    `  --shard "$SLURM_ARRAY_TASK_ID/${shards}" --db "shard-$SLURM_ARRAY_TASK_ID.db" \\`,
    '  --workers "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"',
  ]);
}

/** Merges whatever the tasks left, so that a failed one is named and the rest are not held back. */
export function mergeScript(job: Job): JobScript {
  const { partition, account, time, memory, svag, database } = job;
  return script(job, 'merge', { partition, account, time, mem: memory, output: 'merge.log' }, [
    `exec ${shellCommand(svag.words)} merge shard-*.db --db ${shellQuote(database)}`,
  ]);
}
