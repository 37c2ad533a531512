import { Option, type Command } from 'commander';
import type { Lab } from '../../../api/lab.ts';
import type { MergedExperiment } from '../../../cluster/join.ts';
import { describeExperiment, followStudy } from '../follow.ts';
import { dbOption, jsonOption, nonEmpty, type CommonOptions } from '../options.ts';
import { printNotice, printResult } from '../output.ts';
import { printProvenance } from '../notes.ts';
import { suggest, withLab } from '../with-lab.ts';

type Options = CommonOptions & { rank?: boolean; saveAs?: string };

function describe(experiment: MergedExperiment): string {
  return `${describeExperiment(experiment)} ${experiment.runsAdded ? `Added ${experiment.runsAdded}.` : 'Nothing new.'}`;
}

async function merge(lab: Lab, files: string[], options: Options): Promise<void> {
  const merged = await lab.merge(files);
  const [{ describeMissing }, { unitOf }] = await Promise.all([
    import('../../../cluster/join.ts'),
    import('../../../../src-shared/sweeps/sweep.ts'),
  ]);
  const ids = merged.map(({ id }) => id);
  if (options.saveAs && ids.length > 0) await lab.saveStudy(options.saveAs, ids);
  // A ranking of the seeds that happen to be there could name another winner, so it waits for all of them.
  if (options.rank && ids.length > 0 && merged.every(({ status }) => status === 'done'))
    return followStudy(lab, options, merged);
  printResult(options, merged, () => merged.map(describe).join('\n') || 'There was nothing to merge.');
  for (const experiment of merged) printProvenance(options, { ...experiment, runsReused: 0 });
  for (const { id, missingShards, earlierEpochs } of merged.filter(({ status }) => status !== 'done')) {
    const lack = missingShards.length
      ? `${describeMissing(missingShards)} Merge the missing shards, or compute`
      : `Experiment ${id} lacks some runs. Compute`;
    printNotice(`${lack} those runs here with: ${suggest(options, 'resume', id)}`);
    if (earlierEpochs === null) continue;
    const goBack = suggest(options, 'extend', id, `--${unitOf(lab.experiment(id).sweep)}`, earlierEpochs);
    printNotice(
      `The experiment's shorter runs are hidden until the longer runs are done. Go back to the shorter runs with: ${goBack}`,
    );
  }
}

export function register(program: Command): void {
  program
    .command('merge')
    .description("join shards into one experiment, or import a colleague's experiments")
    .argument('<databases...>', 'the databases to read; they are left as they are')
    .addOption(
      new Option('--rank', 'end with the ranking and its answer, if no run is missing').conflicts('json'),
    )
    .option('--save-as <name>', 'save the merged experiments as one study with this name', nonEmpty)
    .addOption(dbOption())
    .addOption(jsonOption())
    .action((files: string[], options: Options) => withLab(options, (lab) => merge(lab, files, options)));
}
