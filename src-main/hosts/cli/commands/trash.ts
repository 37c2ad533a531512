import type { Command } from 'commander';
import { TRASH_DAYS, describeCompaction } from '../../../../src-shared/sweeps/trash.ts';
import { InputError } from '../../../../src-shared/text/errors.ts';
import { idsArgument, dbOption, jsonOption, type CommonOptions } from '../options.ts';
import { printResult } from '../output.ts';
import { requireDatabase, suggest, withLab } from '../with-lab.ts';
import { describeExperiment } from '../follow.ts';

async function remove(ids: number[], options: CommonOptions & { force?: boolean }): Promise<void> {
  requireDatabase(options);
  await withLab(options, async (lab) => {
    const saved = options.force ? [] : await lab.call('comparisons.list', {});
    for (const id of ids) {
      const users = saved.filter(({ comparison }) => comparison.experiments.includes(id));
      if (users.length === 0) continue;
      throw new InputError(
        `Experiment ${id} is part of the saved comparison${users.length > 1 ? 's' : ''} ` +
          `${users.map(({ name }) => `"${name}"`).join(', ')}. Nothing was deleted; add --force to go ahead.`,
      );
    }
    await lab.call('experiments.delete', { ids });
  });
  printResult(options, { deleted: ids }, () =>
    [
      `Moved ${ids.length > 1 ? 'experiments' : 'experiment'} ${ids.join(', ')} to the trash.`,
      `Undo it within ${TRASH_DAYS} days with: ${suggest(options, 'restore', ...ids)}`,
      `Or give the space back with: ${suggest(options, 'compact')}`,
    ].join('\n'),
  );
}

export function registerDelete(program: Command): void {
  program
    .command('delete')
    .description('move experiments to the trash')
    .addArgument(idsArgument('the experiments, as `svag list` shows them'))
    .option('--force', 'even those that a saved comparison uses')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(remove);
}

async function restore(ids: number[], options: CommonOptions): Promise<void> {
  requireDatabase(options);
  const restored = await withLab(options, async (lab) => {
    await lab.call('experiments.restore', { ids });
    return lab.list().filter(({ id }) => ids.includes(id));
  });
  printResult(options, restored, () => restored.map(describeExperiment).join('\n'));
}

export function registerRestore(program: Command): void {
  program
    .command('restore')
    .description('bring experiments back from the trash')
    .addArgument(idsArgument('the experiments, as `svag list --deleted` shows them'))
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(restore);
}

async function compact(options: CommonOptions): Promise<void> {
  requireDatabase(options);
  const compaction = await withLab(options, (lab) => lab.call('trash.empty', {}));
  printResult(options, compaction, () => describeCompaction(compaction));
}

export function registerCompact(program: Command): void {
  program
    .command('compact')
    .description('remove the deleted experiments for good, and give their space back')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(compact);
}
