import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Shard } from '../../../../src-shared/sweeps/experiment.ts';
import { dbOption, jsonOption, shardCount, workersOption } from '../options.ts';
import { addSweepFlags } from '../sweep-flags.ts';
import type { RunOptions } from './run-action.ts';

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (!(index < count)) throw new InvalidArgumentError('Write I/N, with I from 0 to N − 1, such as 0/4.');
  return { index, count: shardCount(String(count)) };
}

/** The arguments, flags and action that `svag run` and `svag compare` share. */
export function addRunOptions(command: Command, isComparison = false): Command {
  return command
    .argument('<files...>', 'data files, or one JSON or YAML sweep file, which the flags override')
    .addOption(workersOption())
    .option('--shard <i/n>', 'run only share i of n, counted from 0; running it again resumes it', parseShard)
    .option('--fresh', 'compute every run, even those that are stored already')
    .addOption(
      new Option('--tune-only <i/n>', 'only tune, on share i of n of the problems, for shards to take')
        .argParser(parseShard)
        .conflicts(['shard', 'fresh']),
    )
    .addOption(new Option('--tuned-in <databases...>', 'take what --tune-only has found').conflicts('fresh'))
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(async (files: string[], options: RunOptions) =>
      (await import('./run-action.ts')).runAction(files, options, isComparison),
    );
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('sweep data files, or run a sweep file; store the runs and rank them');
  addSweepFlags(addRunOptions(command));
}
