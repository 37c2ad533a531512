import type { Command } from 'commander';
import type { MergedExperiment } from '../../../cluster/join.ts';
import { describeExperiment } from '../follow.ts';
import { dbOption, jsonOption, type CommonOptions } from '../options.ts';
import { printNotice, printResult } from '../output.ts';
import { printProvenance } from '../notes.ts';
import { suggest, withLab } from '../with-lab.ts';

function describe(experiment: MergedExperiment): string {
  return `${describeExperiment(experiment)} ${experiment.runsAdded ? `Added ${experiment.runsAdded}.` : 'Nothing new.'}`;
}

async function merge(files: string[], options: CommonOptions): Promise<void> {
  const merged = await withLab(options, (lab) => lab.merge(files));
  const { describeMissing } = await import('../../../cluster/join.ts');
  printResult(options, merged, () => merged.map(describe).join('\n') || 'There was nothing to merge.');
  for (const experiment of merged) printProvenance(options, { ...experiment, runsReused: 0 });
  for (const { id, missingShards, earlierEpochs } of merged.filter(({ status }) => status !== 'done')) {
    const lack = missingShards.length
      ? `${describeMissing(missingShards)} Merge what is missing, or do`
      : `Experiment ${id} lacks some runs. Do`;
    printNotice(`${lack} those runs here with: ${suggest(options, 'resume', id)}`);
    if (earlierEpochs === null) continue;
    const goBack = suggest(options, 'extend', id, '--epochs', earlierEpochs);
    printNotice(
      `Its shorter runs are hidden until the longer ones are done. Go back to them with: ${goBack}`,
    );
  }
}

export function register(program: Command): void {
  program
    .command('merge')
    .description("join shards into one experiment, or take in a colleague's experiments")
    .argument('<databases...>', 'the databases to read; they are left as they are')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(merge);
}
