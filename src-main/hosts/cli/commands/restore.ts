import type { Command } from 'commander';
import { describeExperiment } from '../follow.ts';
import { idsArgument } from '../ids-argument.ts';
import { dbOption, jsonOption, type CommonOptions } from '../options.ts';
import { printResult } from '../output.ts';
import { requireDatabase, withLab } from '../with-lab.ts';

async function restore(ids: number[], options: CommonOptions): Promise<void> {
  requireDatabase(options);
  const restored = await withLab(options, async (lab) => {
    await lab.call('experiments.restore', { ids });
    return lab.list().filter(({ id }) => ids.includes(id));
  });
  printResult(options, restored, () => restored.map(describeExperiment).join('\n'));
}

export function register(program: Command): void {
  program
    .command('restore')
    .description('bring experiments back from the trash')
    .addArgument(idsArgument('the experiments, as `svag list --deleted` shows them'))
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(restore);
}
