import type { Command } from 'commander';
import { follow } from '../follow.ts';
import { dbOption, experimentId, jsonOption, workersOption, type CommonOptions } from '../options.ts';
import { requireDatabase, withLab } from '../with-lab.ts';

async function resume(id: number, options: CommonOptions & { dataset?: string }): Promise<void> {
  requireDatabase(options);
  await withLab(options, async (lab) =>
    follow(lab, options, await lab.resume(id, { dataset: options.dataset })),
  );
}

export function register(program: Command): void {
  program
    .command('resume')
    .description("finish an experiment's missing runs")
    .argument('<id>', 'the experiment, as `svag list` shows it', experimentId)
    .option('--dataset <file>', 'where the data is now, if it has moved out of sight')
    .addOption(workersOption())
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(resume);
}
