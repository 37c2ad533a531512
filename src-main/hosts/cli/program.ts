import { Command } from 'commander';
import { APP_VERSION } from '../../paths.ts';
import * as bounds from './commands/bounds.ts';
import * as exportCommand from './commands/export.ts';
import * as extend from './commands/extend.ts';
import * as inspect from './commands/inspect.ts';
import * as list from './commands/list.ts';
import * as merge from './commands/merge.ts';
import * as open from './commands/open.ts';
import * as pack from './commands/pack.ts';
import * as paper from './commands/paper.ts';
import * as resume from './commands/resume.ts';
import * as run from './commands/run.ts';
import * as serve from './commands/serve.ts';
import * as submit from './commands/submit.ts';
import * as tune from './commands/tune.ts';

/** In the order of the help. A command's file loads what it needs only when the command runs. */
const COMMANDS = [
  open,
  serve,
  inspect,
  run,
  list,
  resume,
  extend,
  exportCommand,
  tune,
  bounds,
  paper,
  merge,
  pack,
  submit,
];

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
