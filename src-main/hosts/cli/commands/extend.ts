import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../../../src-shared/text/errors.ts';
import type { Expression } from '../../../../src-shared/sweeps/expressions.ts';
import { follow } from '../follow.ts';
import { dbOption, experimentId, jsonOption, workersOption, type CommonOptions } from '../options.ts';
import { requireDatabase, withLab } from '../with-lab.ts';

type Options = CommonOptions & { seeds?: number | number[]; theta?: Expression[]; dataset?: string };

const listed = (text: string): string[] => text.split(',').filter((item) => item.trim() !== '');

function parseSeeds(text: string): number | number[] {
  if (!/^\d+(\s*,\s*\d+)*,?$/.test(text))
    throw new InvalidArgumentError('Write a count, such as 100, or a list, such as 7,8,9.');
  return text.includes(',') ? listed(text).map(Number) : Number(text);
}

async function extend(id: number, options: Options): Promise<void> {
  const { seeds, theta, dataset } = options;
  if (seeds === undefined && !theta?.length)
    throw new InputError('Say what to add, with --seeds or --theta.');
  const [{ experimentRoutes }, { validate }] = await Promise.all([
    import('../../../../src-shared/api/experiments.ts'),
    import('../../../../src-shared/text/validation.ts'),
  ]);
  validate(experimentRoutes['experiments.extend'].request, { id, seeds, theta });
  requireDatabase(options);
  await withLab(options, async (lab) =>
    follow(lab, options, await lab.resume(id, { seeds, theta, dataset })),
  );
}

export function register(program: Command): void {
  program
    .command('extend')
    .description('add seeds or θ values to an experiment, and run only what is new')
    .argument('<id>', 'the experiment, as `svag list` shows it', experimentId)
    .option(
      '--seeds <seeds>',
      'a new total k, meaning 0 … k − 1, or a list to add, such as 7,8,9',
      parseSeeds,
    )
    .option('--theta <values>', 'θ values to add, such as 0.05n,0.2n', (text, earlier: Expression[] = []) => [
      ...earlier,
      ...listed(text),
    ])
    .option('--dataset <file>', 'where the data is now, if it has moved out of sight')
    .addOption(workersOption())
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(extend);
}
