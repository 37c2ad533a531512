import { Command } from 'commander';
import { APP_VERSION } from '../../paths.ts';

const trash = (): Promise<typeof import('./commands/trash.ts')> => import('./commands/trash.ts');

/** In the order of the help. */
const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  open: () => import('./commands/open.ts'),
  serve: () => import('./commands/serve.ts'),
  inspect: () => import('./commands/inspect.ts'),
  compare: () => import('./commands/compare.ts'),
  run: () => import('./commands/run.ts'),
  list: () => import('./commands/list.ts'),
  resume: () => import('./commands/resume.ts'),
  extend: () => import('./commands/extend.ts'),
  delete: () => trash().then(({ registerDelete: register }) => ({ register })),
  restore: () => trash().then(({ registerRestore: register }) => ({ register })),
  compact: () => trash().then(({ registerCompact: register }) => ({ register })),
  export: () => import('./commands/export.ts'),
  tune: () => import('./commands/tune.ts'),
  bounds: () => import('./commands/bounds.ts'),
  paper: () => import('./commands/paper.ts'),
  merge: () => import('./commands/merge.ts'),
  pack: () => import('./commands/pack.ts'),
  submit: () => import('./commands/submit.ts'),
};

/** When the first word names a command, only that one is loaded. */
export async function createProgram(firstWord = ''): Promise<Command> {
  const program = new Command('svag')
    .description('Sweep, compare and tune variance-reduced stochastic gradient methods.')
    .version(APP_VERSION)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  const loaders = Object.hasOwn(COMMANDS, firstWord) ? [COMMANDS[firstWord]] : Object.values(COMMANDS);
  for (const { register } of await Promise.all(loaders.map((load) => load()))) register(program);
  return program;
}
