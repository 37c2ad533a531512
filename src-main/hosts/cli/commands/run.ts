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
    .argument('<files...>', 'data files, or one JSON or YAML sweep file; flags override the sweep file')
    .addOption(workersOption())
    .option(
      '--shard <i/n>',
      'split the runs into n shards, and run only shard i (counted from 0); repeat the command to resume',
      parseShard,
    )
    .option('--fresh', 'compute every run, even those that are stored already')
    .addOption(
      new Option('--tune-only <i/n>', 'split the problems into n parts, and only tune part i; see --tuned-in')
        .argParser(parseShard)
        .conflicts(['shard', 'fresh']),
    )
    .addOption(
      new Option(
        '--tuned-in <databases...>',
        'use the tuning results that --tune-only wrote to these databases',
      ).conflicts('fresh'),
    )
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(async (files: string[], options: RunOptions) =>
      (await import('./run-action.ts')).runAction(files, options, isComparison),
    );
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('run methods with the settings that you give, store the runs and rank them');
  addSweepFlags(addRunOptions(command));
}
