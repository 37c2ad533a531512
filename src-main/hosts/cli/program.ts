import { Command } from 'commander';
import { APP_VERSION } from '../../paths.ts';
import * as extend from './commands/extend.ts';
import * as inspect from './commands/inspect.ts';
import * as list from './commands/list.ts';
import * as resume from './commands/resume.ts';
import * as run from './commands/run.ts';

/** In the order of the help. A command's file loads what it needs only when the command runs. */
const COMMANDS = [inspect, run, list, resume, extend];

export function createProgram(): Command {
  const program = new Command('svag')
    .description('Sweep, compare and tune variance-reduced stochastic gradient methods.')
    .version(APP_VERSION)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  for (const command of COMMANDS) command.register(program);
  return program;
}
