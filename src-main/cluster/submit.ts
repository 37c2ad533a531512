import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { BUILD_FOLDER } from '../paths.ts';
import { codeOf } from '../store/faults.ts';
import { mergeScript, shardsScript, SWEEP_FILE, type Job, type JobScript } from './job-scripts.ts';
import { shellQuote } from './shell.ts';

/** What Linux's statfs calls NFS, SMB, SMB2, CIFS, Lustre, GPFS, BeeGFS and Ceph. */
const NETWORK_FILE_SYSTEMS = [
  0x6969, 0x517b, 0xfe534d42, 0xff534d42, 0x0bd00bd0, 0x47504653, 0x19830326, 0x00c36400,
];

export interface Submission {
  arrayJob: number;
  mergeJob: number;
}

export function isOnNetwork(file: string): boolean {
  if (!existsSync(file)) return file !== path.dirname(file) && isOnNetwork(path.dirname(file));
  return NETWORK_FILE_SYSTEMS.includes(statfsSync(file).type >>> 0);
}

/** This very program, by absolute paths, as a batch job's PATH may have another Node or none. */
export function thisProgram(): Job['svag'] {
  if (process.env.APPDIR && process.execPath.startsWith(process.env.APPDIR + path.sep)) {
    throw new InputError(
      'An AppImage is unpacked only while it runs, so a job could not start it. Submit with the .deb or the npm package.',
    );
  }
  return {
    words: [process.execPath, path.join(BUILD_FOLDER, 'svag.js')],
    isElectron: 'electron' in process.versions,
  };
}

/** A variable such as SBATCH_PARTITION would win over the script, and so over what the user has just asked for. */
function environmentFor({ partition, account, time, memory }: Job): NodeJS.ProcessEnv {
  const asked = {
    SBATCH_PARTITION: partition,
    SBATCH_ACCOUNT: account,
    SBATCH_TIMELIMIT: time,
    SBATCH_MEM_PER_NODE: memory,
  };
  return { ...process.env, ...Object.fromEntries(Object.entries(asked).filter(([, value]) => value)) };
}

function sbatch(job: Job, { file, words }: JobScript, ...options: string[]): number {
  const { error, status, stdout, stderr } = spawnSync('sbatch', ['--parsable', ...options, ...words], {
    cwd: job.folder,
    env: environmentFor(job),
    encoding: 'utf8',
  });
  if (codeOf(error) === 'ENOENT') {
    throw new Error(
      "Slurm's sbatch is not on the PATH. Submit on the cluster's login node, or see the scripts with --dry-run.",
    );
  }
  // Some sites print a banner first, and a federation adds ";cluster".
  const id = /^(\d+)(;\S*)?\s*$/m.exec(stdout ?? '')?.[1];
  if (status === 0 && id) return Number(id);
  throw new Error(`Slurm refused ${path.basename(file)}: ${error?.message ?? (stderr || stdout).trim()}`);
}

/** Writes the job's folder and submits it. The sweep is copied, so that editing its file cannot split the shards. */
export function submit(job: Job, sweep: Sweep): Submission {
  const { folder } = job;
  if (folder.includes('\\')) {
    throw new InputError(
      `Slurm cannot write logs to ${folder}, whose path has a backslash. Name another with --folder.`,
    );
  }
  if (existsSync(folder) && readdirSync(folder).length > 0) {
    throw new InputError(`${folder} is not empty. Name a new folder with --folder.`);
  }
  const [shards, merge] = [shardsScript(job), mergeScript(job)];
  const files = [
    shards,
    merge,
    { file: path.join(folder, SWEEP_FILE), text: `${JSON.stringify(sweep, null, 2)}\n` },
  ];
  const created = mkdirSync(folder, { recursive: true });
  for (const { file, text } of files) writeFileSync(file, text);

  let arrayJob: number;
  try {
    arrayJob = sbatch(job, shards);
  } catch (error) {
    for (const file of created ? [folder] : files.map(({ file }) => file)) rmSync(file, { recursive: true });
    throw error;
  }
  try {
    return { arrayJob, mergeJob: sbatch(job, merge, `--dependency=afterany:${arrayJob}`) };
  } catch (error) {
    const advice = `The shards are submitted as job ${arrayJob}. When they end, merge them with: sh ${shellQuote(merge.file)}`;
    throw new Error(`${(error as Error).message}\n${advice}`, { cause: error });
  }
}
