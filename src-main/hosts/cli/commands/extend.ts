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
    throw new InputError('Say what to add, with --seeds or --theta, --step, --epochs or --passes.');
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
      throw new InputError(`Experiment ${id} has its budget in ${unit}. Give the new total with --${unit}.`);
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
    .argument('<id>', 'the experiment, as `svag list` shows it', experimentId)
    .addOption(seedsOption('a new total k, meaning 0 … k − 1, or a list to add, such as 7,8,9'))
    .addOption(listOption('--theta <values>', 'θ values to add, such as 0.05n,0.2n'))
    .addOption(listOption('--step <values>', 'steps to add, such as 1/L,2/L or tuned'))
    .option('--epochs <n>', 'a new total: the same runs, longer', positiveInteger)
    .addOption(
      new Option('--passes <n>', 'the same, where the budget is in passes, as in a comparison')
        .argParser(positiveInteger)
        .conflicts('epochs'),
    )
    .option('--dataset <file>', 'where the data is now, if it has moved out of sight')
    .option('--trust', 'run the code that it holds, though that came from another database')
    .addOption(workersOption())
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(extend);
}
