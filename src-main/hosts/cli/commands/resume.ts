import type { Command } from 'commander';
import { revealed } from '../../../../src-shared/sweeps/held-code.ts';
import { follow } from '../follow.ts';
import { dbOption, experimentId, jsonOption, workersOption, type CommonOptions } from '../options.ts';
import { printResult } from '../output.ts';
import { requireDatabase, withLab } from '../with-lab.ts';

type Options = CommonOptions & { dataset?: string; recompute?: boolean; trust?: boolean; showCode?: boolean };

async function showCode(id: number, options: Options): Promise<void> {
  const code = await withLab(options, (lab) => lab.call('experiments.code', { id }));
  const texts = code.map(({ file, source }) => `==> ${JSON.stringify(file)} <==\n${revealed(source)}`);
  printResult(options, code, () => texts.join('\n') || `Experiment ${id} holds no code.`);
}

async function resume(id: number, options: Options): Promise<void> {
  requireDatabase(options);
  if (options.showCode) return showCode(id, options);
  const { dataset, recompute, trust } = options;
  await withLab(options, async (lab) =>
    follow(lab, options, await lab.resume(id, { dataset, recompute, trust })),
  );
}

export function register(program: Command): void {
  program
    .command('resume')
    .description("finish an experiment's missing runs")
    .argument('<id>', 'the ID of the experiment, from `svag list`', experimentId)
    .option('--dataset <file>', 'the new path of the data file, if it has moved')
    .option('--recompute', 'also recompute runs from versions of SVAG Lab that round differently')
    .option(
      '--show-code',
      'print the method files and operator file stored in the experiment, and run nothing',
    )
    .option('--trust', 'allow the experiment to run code that came from another database')
    .addOption(workersOption())
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(resume);
}
