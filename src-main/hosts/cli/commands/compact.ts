import type { Command } from 'commander';
import { describeCompaction } from '../../../../src-shared/sweeps/trash.ts';
import { dbOption, jsonOption, type CommonOptions } from '../options.ts';
import { printResult } from '../output.ts';
import { requireDatabase, withLab } from '../with-lab.ts';

async function compact(options: CommonOptions): Promise<void> {
  requireDatabase(options);
  const compaction = await withLab(options, (lab) => lab.call('trash.empty', {}));
  printResult(options, compaction, () => describeCompaction(compaction));
}

export function register(program: Command): void {
  program
    .command('compact')
    .description('remove the deleted experiments for good, and give their space back')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(compact);
}
