import { InvalidArgumentError, type Command } from 'commander';
import type { Shard } from '../../../../src-shared/experiment.ts';
import { Thread } from '../../../threads/thread.ts';
import { follow } from '../follow.ts';
import { dbOption, jsonOption, shardCount, workersOption, type CommonOptions } from '../options.ts';
import { printNotes } from '../notes.ts';
import { withContext } from '../with-lab.ts';

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (!(index < count)) throw new InvalidArgumentError('Write I/N, with I from 0 to N − 1, such as 0/4.');
  return { index, count: shardCount(String(count)) };
}

async function run(file: string, options: CommonOptions & { shard?: Shard }): Promise<void> {
  Thread.prepare('open');
  const { readSweepFile } = await import('../../../sweeps/sweep-file.ts');
  const sweep = await readSweepFile(file);
  await withContext(options, async (context) => {
    printNotes(await context.openProblem(sweep.problem));
    await follow(context, options, await context.start(sweep, { shard: options.shard }));
  });
}

export function register(program: Command): void {
  program
    .command('run')
    .description('run a sweep file, and store it as an experiment')
    .argument('<sweep>', 'a JSON or YAML sweep file')
    .addOption(workersOption())
    .option('--shard <i/n>', 'run only share i of n, counted from 0; running it again resumes it', parseShard)
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(run);
}
