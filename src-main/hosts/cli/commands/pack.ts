import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../../src-shared/text/errors.ts';
import { idsArgument, dbOption, jsonOption, nonEmpty, type CommonOptions } from '../options.ts';
import { printResult } from '../output.ts';
import { requireDatabase, withLab } from '../with-lab.ts';

export async function packExperiments(
  ids: number[],
  options: CommonOptions & { out: string },
): Promise<void> {
  const file = path.resolve(options.out);
  if (existsSync(file)) throw new InputError(`${file} exists already. Choose another name.`);
  requireDatabase(options);
  await withLab(options, (lab) => lab.call('experiments.pack', { ids, path: file }));
  printResult(
    options,
    { file, ids },
    () => `Wrote ${file}. A colleague can import it with svag merge, or in the app.`,
  );
}

export function register(program: Command): void {
  program
    .command('pack')
    .description('copy experiments into a new database file, to share with a colleague')
    .addArgument(idsArgument('the IDs of the experiments, from `svag list`'))
    .requiredOption('--out <file>', 'the new database, such as results.svag', nonEmpty)
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(packExperiments);
}
