import { InvalidArgumentError, type Command } from 'commander';
import type { Shard } from '../../../../src-shared/sweeps/experiment.ts';
import { Thread } from '../../../threads/thread.ts';
import { follow } from '../follow.ts';
import { dbOption, jsonOption, shardCount, workersOption, type CommonOptions } from '../options.ts';
import { printNotes } from '../notes.ts';
import { withLab } from '../with-lab.ts';
import { openJob } from '../../../sweeps/jobs.ts';

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (!(index < count)) throw new InvalidArgumentError('Write I/N, with I from 0 to N − 1, such as 0/4.');
  return { index, count: shardCount(String(count)) };
}

async function run(file: string, options: CommonOptions & { shard?: Shard }): Promise<void> {
  Thread.prepare(openJob);
  const { readSweepFile } = await import('../../../sweeps/sweep-file.ts');
  const sweep = await readSweepFile(file);
  await withLab(options, async (lab) => {
    printNotes(await lab.openProblem(sweep.problem));
    await follow(lab, options, await lab.start(sweep, { shard: options.shard }));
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
