import { Option, type Command } from 'commander';
import { InputError } from '../../../../src-shared/text/errors.ts';
import type { Expression } from '../../../../src-shared/sweeps/expressions.ts';
import { follow } from '../follow.ts';
import {
  dbOption,
  experimentId,
  jsonOption,
  listOption,
  positiveInteger,
  seedsOption,
  workersOption,
  type CommonOptions,
} from '../options.ts';
import { printNotice } from '../output.ts';
import { requireDatabase, suggest, withLab } from '../with-lab.ts';

type Options = CommonOptions & {
  seeds?: number | number[];
  theta?: Expression[];
  step?: Expression[];
  epochs?: number;
  passes?: number;
  dataset?: string;
  trust?: boolean;
};

async function extend(id: number, options: Options): Promise<void> {
  const { seeds, theta, step, dataset, trust } = options;
  const epochs = options.epochs ?? options.passes;
  if (seeds === undefined && !theta?.length && !step?.length && !epochs)
    throw new InputError('Say what to add, with --seeds, --theta, --step, --epochs or --passes.');
  const [{ experimentRoutes }, { validate }, { unitOf }] = await Promise.all([
    import('../../../../src-shared/api/experiments.ts'),
    import('../../../../src-shared/text/validation.ts'),
    import('../../../../src-shared/sweeps/sweep.ts'),
  ]);
  validate(experimentRoutes['experiments.extend'].request, { id, seeds, theta, step, epochs });
  requireDatabase(options);
  await withLab(options, async (lab) => {
    const { sweep } = lab.experiment(id);
    const unit = unitOf(sweep);
    if (epochs && !options[unit])
      throw new InputError(
        `Experiment ${id} counts the length of its runs in ${unit}. Give the new total with --${unit}.`,
      );
    const goesBack = epochs !== undefined && epochs < sweep.epochs;
    const trashed = async (): Promise<number[]> =>
      goesBack ? (await lab.call('trash.list', {})).experiments.map((one) => one.id) : [];
    const before = await trashed();
    const extended = await lab.resume(id, { seeds, theta, step, epochs, dataset, trust });
    const longer = (await trashed()).find((one) => !before.includes(one));
    if (longer) {
      const restore = suggest(options, 'restore', longer);
      printNotice(`The longer runs that had finished are in the trash. Keep them with: ${restore}`);
    }
    return follow(lab, options, extended);
  });
}

export function register(program: Command): void {
  program
    .command('extend')
    .description('add seeds, θ values, steps, epochs or passes to an experiment, and run only what is new')
    .argument('<id>', 'the ID of the experiment, from `svag list`', experimentId)
    .addOption(seedsOption('the new number of seeds, or a list of seeds to add, such as 7,8,9'))
    .addOption(listOption('--theta <values>', 'θ values to add, such as 0.05n,0.2n'))
    .addOption(listOption('--step <values>', 'step sizes to add, such as 1/L,2/L or tuned'))
    .option('--epochs <n>', 'the new length of each run, in epochs', positiveInteger)
    .addOption(
      new Option(
        '--passes <n>',
        'the new length of each run, for an experiment that counts passes over the data',
      )
        .argParser(positiveInteger)
        .conflicts('epochs'),
    )
    .option('--dataset <file>', 'the new path of the data file, if it has moved')
    .option('--trust', 'allow the experiment to run code that came from another database')
    .addOption(workersOption())
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(extend);
}
