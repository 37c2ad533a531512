import { InvalidArgumentError, type Command } from 'commander';
import type { Shard } from '../../../../src-shared/sweeps/experiment.ts';
import { dbOption, jsonOption, shardCount, workersOption } from '../options.ts';
import { addSweepFlags } from '../sweep-flags.ts';
import type { RunOptions } from './run-action.ts';

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (!(index < count)) throw new InvalidArgumentError('Write I/N, with I from 0 to N − 1, such as 0/4.');
  return { index, count: shardCount(String(count)) };
}

async function run(files: string[], options: RunOptions): Promise<void> {
  await (await import('./run-action.ts')).runAction(files, options);
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('sweep data files, or run a sweep file; store the runs and rank them')
    .argument('<files...>', 'data files, or one JSON or YAML sweep file, which the flags override')
    .addOption(workersOption())
    .option('--shard <i/n>', 'run only share i of n, counted from 0; running it again resumes it', parseShard)
    .option('--fresh', 'compute every run, even those that are stored already')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(run);
  addSweepFlags(command);
}
