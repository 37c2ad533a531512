import type { Command } from 'commander';
import { addSweepFlags } from '../sweep-flags.ts';
import { addRunOptions } from './run.ts';

const DEFAULTS = `
A comparison differs from svag run only in its defaults, and any flag or key that you give wins:
  the loss follows from the labels, γ is 1/n, and a table's numeric columns are standardised;
  six θ from SAG to SAGA are compared, or SAGA with the other methods that you name;
  each method's step and main setting are tuned for one tolerance, which a short search chooses;
  every method then runs on 10 other seeds, with the same budget of passes over the data.`;

export function register(program: Command): void {
  const command = program
    .command('compare')
    .description('find out which θ or method is fastest on your data, with each one tuned')
    .addHelpText('after', DEFAULTS);
  addSweepFlags(addRunOptions(command, true));
}
