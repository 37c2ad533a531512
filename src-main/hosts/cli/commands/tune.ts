import type { Command } from 'commander';
import { dbOption, jsonOption, workersOption } from '../options.ts';
import { addSweepFlags, toleranceOption } from '../sweep-flags.ts';

export function register(program: Command): void {
  const command = program
    .command('tune')
    .description('find the θ and step size that reach a tolerance first, and check them on new seeds')
    .argument('<files...>', 'data files, or one JSON or YAML sweep file; flags override the sweep file')
    .addOption(
      toleranceOption("the gradient norm ‖∇F‖ to reach (default: the sweep file's, or 1e-4 for a data file)"),
    )
    .addOption(workersOption())
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(async (files, options) => (await import('./tune-action.ts')).tuneAction(files, options));
  addSweepFlags(command);
}
