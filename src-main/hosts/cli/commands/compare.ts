import type { Command } from 'commander';
import { addSweepFlags } from '../sweep-flags.ts';
import { addRunOptions } from './run.ts';

const DEFAULTS = `
svag compare is svag run with other defaults. A flag or a sweep file overrides any of them.
  - The loss is chosen from the labels, γ is 1/n, and a table's numeric columns are standardised.
  - Six values of θ from SAG to SAGA are compared. With --methods, the methods that you name are.
  - Short trial runs choose one tolerance on the gradient norm ‖∇F‖, and tune each method for it.
  - Each method then runs on 10 new seeds, for the same number of passes over the data.
    One pass is as much work as visiting every row once.`;

export function register(program: Command): void {
  const command = program
    .command('compare')
    .description('tune each method or θ on your data, and say which is the fastest (start here)')
    .addHelpText('after', DEFAULTS);
  addSweepFlags(addRunOptions(command, true));
}
