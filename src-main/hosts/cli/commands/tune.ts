import type { Command } from 'commander';
import { dbOption, jsonOption, workersOption } from '../options.ts';
import { addSweepFlags, toleranceOption } from '../sweep-flags.ts';

export function register(program: Command): void {
  const command = program
    .command('tune')
    .description('race θ values and steps to a tolerance, and confirm the best on fresh seeds')
    .argument('<files...>', 'data files, or one JSON or YAML sweep file, which the flags override')
    .addOption(
      toleranceOption("the gradient norm to reach (default: the sweep file's, or 1e-4 for a data file)"),
    )
    .addOption(workersOption())
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(async (files, options) => (await import('./tune-action.ts')).tuneAction(files, options));
  addSweepFlags(command);
}
