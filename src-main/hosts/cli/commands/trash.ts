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
      `Or empty the trash and free the disk space with: ${suggest(options, 'compact')}`,
    ].join('\n'),
  );
}

export function registerDelete(program: Command): void {
  program
    .command('delete')
    .description('move experiments to the trash')
    .addArgument(idsArgument('the IDs of the experiments, from `svag list`'))
    .option('--force', 'delete an experiment even if a saved comparison uses it')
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
    .addArgument(idsArgument('the IDs of the experiments, from `svag list --deleted`'))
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
    .description('empty the trash permanently, and free its disk space')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(compact);
}
