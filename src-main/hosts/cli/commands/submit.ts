import { InvalidArgumentError, type Command } from 'commander';
import path from 'node:path';
import {
  scriptsOf,
  shellCommand,
  shellQuote,
  type Job,
  type Resources,
} from '../../../cluster/job-scripts.ts';
import { defaultDatabase } from '../../../locations.ts';
import { printNotes } from '../notes.ts';
import {
  dbOption,
  jsonOption,
  nonEmpty,
  positiveInteger,
  shardCount,
  type CommonOptions,
} from '../options.ts';
import { printNotice, printResult } from '../output.ts';
import { addSweepFlags, type SweepFlags } from '../sweep-flags.ts';
import { suggest } from '../with-lab.ts';

type Options = CommonOptions &
  SweepFlags &
  Resources & { shards: number; folder?: string; dryRun?: boolean; compare?: boolean };

const matching =
  (pattern: RegExp, advice: string) =>
  (text: string): string => {
    if (!pattern.test(text)) throw new InvalidArgumentError(advice);
    return text;
  };
const slurmName = matching(/^[\w.,@:+/-]+$/, 'Write a name without blanks or quotes.');
const slurmTime = matching(
  /^((\d+-)?\d+(:\d+){0,2}|unlimited|infinite)$/i,
  'Write minutes, H:MM:SS or D-H:MM:SS.',
);
const slurmMemory = matching(/^\d+([KMGT]B?)?$/i, 'Write a size, such as 800M or 4G.');

function newFolder(sweepFile: string): string {
  const time = new Date().toISOString().replace(/\D/g, '');
  return `${path.parse(sweepFile).name}-${time.slice(0, 8)}-${time.slice(8, 14)}`;
}

function printDryRun(options: Options, job: Job): void {
  const scripts = scriptsOf(job);
  const [shards, merge] = scripts.slice(-2);
  const isTuned = job.tunings > 0;
  const commands = [
    `cd ${shellQuote(job.folder)}`,
    ...(isTuned ? [`tune=$(sbatch --parsable ${shellCommand(scripts[0].words)})`] : []),
    `array=$(sbatch --parsable ${isTuned ? '--dependency=afterany:"${tune%%;*}" ' : ''}${shellCommand(shards.words)})`,
    `sbatch --dependency=afterany:"\${array%%;*}" ${shellCommand(merge.words)}`,
  ];
  const value = {
    folder: job.folder,
    database: job.database,
    shards: job.shards,
    scripts,
    commands,
  };
  printResult(options, value, () => [...scripts.map(({ text }) => text), commands.join('\n')].join('\n'));
  printNotice('Dry run: nothing was written or submitted.');
}

async function submitSweep(files: string[], options: Options): Promise<void> {
  const [{ isStudy }, { checkForCluster, isOnNetwork, problemsToTune, submit, thisProgram }] =
    await Promise.all([
      import('../../../../src-shared/sweeps/study.ts'),
      import('../../../cluster/submit.ts'),
    ]);
  const given = options.compare
    ? await (await import('../comparison-source.ts')).comparisonSource(files, options)
    : await (await import('../sweep-source.ts')).sweepSource(files, options);
  const source = {
    ...given,
    name:
      given.name ??
      files
        .map((file) => path.basename(file))
        .join(', ')
        .slice(0, 80),
  };
  const studyName = await checkForCluster(
    source,
    { database: options.db ?? defaultDatabase(), isDryRun: options.dryRun },
    printNotes,
  );

  const folder = path.resolve(options.folder ?? newFolder(files[0]));
  // The merge job runs on another machine, and two machines must never have one SQLite file open.
  const db = options.db ?? (isOnNetwork(defaultDatabase()) ? path.join(folder, 'merged.db') : undefined);
  const database = path.resolve(db ?? defaultDatabase());
  const tunings = problemsToTune(source);
  const answer =
    options.compare || tunings > 0
      ? { savedAs: isStudy(given) ? (given.name ?? studyName) : undefined }
      : undefined;
  const job: Job = { ...options, name: source.name, folder, database, tunings, answer, svag: thisProgram() };
  if (options.dryRun) return printDryRun(options, job);

  const { tuneJob, arrayJob, mergeJob } = submit(job, source);
  printResult(options, { tuneJob, arrayJob, mergeJob, folder, database, shards: job.shards }, () =>
    [
      ...(tuneJob === null
        ? []
        : [`Submitted job ${tuneJob}, which tunes each problem once, before the shards.`]),
      `Submitted job ${arrayJob}, an array of ${job.shards}, and job ${mergeJob}, which merges the shards.`,
      `Scripts, logs and shards: ${folder}`,
      `Follow them with: squeue --jobs ${[tuneJob ?? [], arrayJob, mergeJob].flat()}`,
      ...(answer ? [`The answer will be at the end of: ${path.join(folder, 'merge.log')}`] : []),
      `Then see the experiment with: ${suggest({ db }, 'list')}`,
    ].join('\n'),
  );
}

export function register(program: Command): void {
  const command = program
    .command('submit')
    .description(
      'run a sweep or a comparison on Slurm: tune it once, run its shards as a job array, and merge them',
    )
    .argument('<files...>', 'data files, or one JSON or YAML sweep file; flags override the sweep file')
    .requiredOption('--shards <n>', 'the number of shards; each is one task of the job array', shardCount)
    .option('--compare', 'make a comparison, with the defaults of svag compare')
    .option('--partition <name>', "Slurm's partition", slurmName)
    .option('--account <name>', "Slurm's account", slurmName)
    .option('--time <limit>', 'the time limit of each task, such as 30 or 2:00:00', slurmTime)
    .option('--cpus <n>', 'CPUs for each task; a task uses all the CPUs that Slurm gives it', positiveInteger)
    .option('--memory <size>', 'memory for each task, such as 4G', slurmMemory)
    .option(
      '--folder <folder>',
      'a new folder that all nodes can reach, for scripts, logs and shards (default: a new folder in the current one)',
      nonEmpty,
    )
    .option('--dry-run', 'print the scripts, and write and submit nothing')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(submitSweep);
  addSweepFlags(command);
}
