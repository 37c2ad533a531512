import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Method } from '../../src-shared/methods/methods.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import { codeIn, mapFiles } from '../../src-shared/sweeps/held-code.ts';
import { isStudy, asStudy, type Study } from '../../src-shared/sweeps/study.ts';
import { asWritten, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { checkSweeps, type Checker } from '../experiments/launch.ts';
import { Trust } from '../experiments/trust.ts';
import { datasetCacheFolder, trustFolder } from '../locations.ts';
import { BUILD_FOLDER } from '../paths.ts';
import { withSource } from '../solver/code/source.ts';
import { codeOf } from '../store/faults.ts';
import { openProblem } from '../sweeps/open-problem.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import { scriptsOf, SWEEP_FILE, shellQuote, type Job, type JobScript } from './job-scripts.ts';
import { defaultStudyName } from '../experiments/names.ts';

export interface Submission {
  /** Null if the sweep needs no tuning. */
  tuneJob: number | null;
  arrayJob: number;
  mergeJob: number;
}

export { isOnNetwork } from '../store/network.ts';
export { problemsToTune } from './tuning.ts';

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

/** Refuses code that is neither trusted nor the user's own file, for a command that has opened no lab. It records nothing. */
export async function refuseForeignCode(parts: (Method | Problem)[], database: string): Promise<void> {
  const store =
    codeIn(parts).length > 0 && existsSync(database)
      ? (await import('../store/store.ts')).openStore(database, { readOnly: true })
      : undefined;
  try {
    new Trust(trustFolder(), store).refuseForeign(parts);
  } finally {
    store?.close();
  }
}

/**
 * Checks a sweep as `svag run` would, since a fault found here saves a wait in the queue. It changes no database, and
 * returns the name that a study of these problems has by default.
 */
export async function checkForCluster(
  source: Sweep | Study,
  { database, isDryRun }: { database: string; isDryRun?: boolean },
  onChecked: (open: OpenProblem, sweep: Sweep) => void,
): Promise<string> {
  const { problems, methods } = asStudy(source);
  // The tasks take the copies in the job's folder for the user's own files, so foreign code must be refused here.
  await refuseForeignCode([...methods, ...problems].map(withSource), database);
  const cacheFolder = isDryRun ? undefined : datasetCacheFolder();
  const checker: Checker = {
    problems: { open: (problem) => openProblem(problem, { cacheFolder }) },
    trust: { admit: () => {} },
    isRemote: true,
  };
  const names: string[] = [];
  await checkSweeps(checker, source, (open, sweep) => {
    names.push(defaultStudyName({ sweep, facts: open.facts, kind: 'sweep' }, { problems }));
    onChecked(open, sweep);
  });
  return names[0];
}

function sbatch(job: Job, { step, file, words }: JobScript, after: number | null = null): number {
  const options = after === null ? [] : [`--dependency=afterany:${after}`];
  const { error, status, stdout, stderr } = spawnSync('sbatch', ['--parsable', ...options, ...words], {
    cwd: job.folder,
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
  const reason = error?.message ?? (stderr || stdout).trim();
  const advice = /Invalid job array specification/i.test(reason) ? `\n${arrayAdvice(job, step)}` : '';
  throw new Error(`Slurm refused ${path.basename(file)}: ${reason}${advice}`);
}

function arrayAdvice({ shards, tunings }: Job, step: JobScript['step']): string {
  const { stdout } = spawnSync('scontrol', ['show', 'config'], { encoding: 'utf8' });
  const most = /^MaxArraySize\s*=\s*(\d+)/m.exec(stdout ?? '')?.[1];
  const limit = most ? `${most} on this cluster` : '1001 by default';
  const cure =
    step === 'tune'
      ? `${tunings}, one for each problem. Submit fewer problems at a time`
      : `${shards}. Use fewer --shards, with more --cpus for each`;
  return `An array may have at most MaxArraySize tasks, ${limit}, and this one has ${cure}.`;
}

/** Copies of the sweep and of its files of code, so that editing one cannot split the shards. */
function sweepFilesOf(folder: string, source: Sweep | Study): { file: string; text: string }[] {
  const copies: { file: string; text: string }[] = [];
  const copied = <Part extends Method | Problem>(part: Part): Part =>
    mapFiles(part, (code) => {
      if (code.source === undefined) return code;
      // A method or a loss is called by its file's name, which two files may share.
      const file = path.join(folder, 'code', String(copies.length + 1), path.basename(code.file));
      copies.push({ file, text: code.source });
      return { file };
    });
  const methods = source.methods.map(copied);
  const problems = isStudy(source)
    ? { problems: source.problems.map(copied) }
    : { problem: copied(source.problem) };
  const text = `${JSON.stringify({ ...asWritten(source), methods, ...problems }, null, 2)}\n`;
  return [{ file: path.join(folder, SWEEP_FILE), text }, ...copies];
}

/** Writes the job's folder and submits it. */
export function submit(job: Job, source: Sweep | Study): Submission {
  const { folder } = job;
  if (folder.includes('\\')) {
    throw new InputError(
      `Slurm cannot write logs to ${folder}, whose path has a backslash. Name another with --folder.`,
    );
  }
  if (existsSync(folder) && readdirSync(folder).length > 0) {
    throw new InputError(`${folder} is not empty. Name a new folder with --folder.`);
  }
  const scripts = scriptsOf(job);
  const [shards, merge] = scripts.slice(-2);
  const created = mkdirSync(folder, { recursive: true });
  for (const { file, text } of [...scripts, ...sweepFilesOf(folder, source)]) {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }

  let tuneJob: number | null = null;
  let arrayJob: number;
  try {
    if (job.tunings > 0) tuneJob = sbatch(job, scripts[0]);
    arrayJob = sbatch(job, shards, tuneJob);
  } catch (error) {
    if (tuneJob !== null) spawnSync('scancel', [String(tuneJob)]);
    const written = created ? [folder] : readdirSync(folder).map((name) => path.join(folder, name));
    for (const file of written) rmSync(file, { recursive: true, maxRetries: 3 });
    throw error;
  }
  try {
    return { tuneJob, arrayJob, mergeJob: sbatch(job, merge, arrayJob) };
  } catch (error) {
    const advice = `The shards are submitted as job ${arrayJob}. When they end, merge them with: sh ${shellQuote(merge.file)}`;
    throw new Error(`${(error as Error).message}\n${advice}`, { cause: error });
  }
}
