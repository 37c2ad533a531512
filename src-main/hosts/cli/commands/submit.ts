import { InvalidArgumentError, type Command } from 'commander';
import path from 'node:path';
import {
  mergeScript,
  shardsScript,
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

type Options = CommonOptions & SweepFlags & Resources & { shards: number; folder?: string; dryRun?: boolean };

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
  const [shards, merge] = [shardsScript(job), mergeScript(job)];
  const commands = [
    `cd ${shellQuote(job.folder)}`,
    `array=$(sbatch --parsable ${shellCommand(shards.words)})`,
    `sbatch --dependency=afterany:"\${array%%;*}" ${shellCommand(merge.words)}`,
  ];
  const value = {
    folder: job.folder,
    database: job.database,
    shards: job.shards,
    scripts: [shards, merge],
    commands,
  };
  printResult(options, value, () => [shards.text, merge.text, commands.join('\n')].join('\n'));
  printNotice('Dry run: nothing was written or submitted.');
}

async function submitSweep(files: string[], options: Options): Promise<void> {
  const [{ sweepSource }, { checkForCluster, isOnNetwork, submit, thisProgram }] = await Promise.all([
    import('../sweep-source.ts'),
    import('../../../cluster/submit.ts'),
  ]);
  const given = await sweepSource(files, options);
  const source = {
    ...given,
    name:
      given.name ??
      files
        .map((file) => path.basename(file))
        .join(', ')
        .slice(0, 80),
  };
  await checkForCluster(
    source,
    { database: options.db ?? defaultDatabase(), isDryRun: options.dryRun },
    printNotes,
  );

  const folder = path.resolve(options.folder ?? newFolder(files[0]));
  // The merge job runs on another machine, and two machines must never have one SQLite file open.
  const db = options.db ?? (isOnNetwork(defaultDatabase()) ? path.join(folder, 'merged.db') : undefined);
  const database = path.resolve(db ?? defaultDatabase());
  const job: Job = { ...options, name: source.name, folder, database, svag: thisProgram() };
  if (options.dryRun) return printDryRun(options, job);

  const { arrayJob, mergeJob } = submit(job, source);
  printResult(options, { arrayJob, mergeJob, folder, database, shards: job.shards }, () =>
    [
      `Submitted job ${arrayJob}, an array of ${job.shards}, and job ${mergeJob}, which merges the shards.`,
      `Scripts, logs and shards: ${folder}`,
      `Follow them with: squeue --jobs ${arrayJob},${mergeJob}`,
      `Then see the experiment with: ${suggest({ db }, 'list')}`,
    ].join('\n'),
  );
}

export function register(program: Command): void {
  const command = program
    .command('submit')
    .description('run a sweep as a Slurm job array, and merge its shards in a job that waits for them')
    .argument('<files...>', 'data files, or one JSON or YAML sweep file, which the flags override')
    .requiredOption('--shards <n>', 'the number of tasks', shardCount)
    .option('--partition <name>', "Slurm's partition", slurmName)
    .option('--account <name>', "Slurm's account", slurmName)
    .option('--time <limit>', 'the time limit of each task, such as 30 or 2:00:00', slurmTime)
    .option('--cpus <n>', 'CPUs for each task; it uses all that Slurm grants', positiveInteger)
    .option('--memory <size>', 'memory for each task, such as 4G', slurmMemory)
    .option(
      '--folder <folder>',
      'a new folder that all nodes see, for scripts, logs and shards (default: one here)',
      nonEmpty,
    )
    .option('--dry-run', 'print the scripts, and write and submit nothing')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(submitSweep);
  addSweepFlags(command);
}
