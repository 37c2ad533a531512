import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../../src-shared/text/errors.ts';
import { printNotice } from '../output.ts';

export function register(program: Command): void {
  program
    .command('open', { isDefault: true })
    .description('open the desktop app, or the browser version if the app cannot start (the default command)')
    .argument('[files...]', 'datasets, sweep files or databases of experiments')
    .action(async (names: string[]) => {
      const missing = names.find((name) => !existsSync(name));
      if (missing !== undefined) {
        const commands = program.commands.map((command) => command.name()).join(', ');
        throw new InputError(`"${missing}" is neither a file nor a command. The commands are: ${commands}.`);
      }
      const files = names.map((name) => path.resolve(name));
      const obstacle = await (await import('../run-desktop.ts')).runDesktop(files);
      if (obstacle === null) return;
      printNotice(`${obstacle}, so here is the browser version.`);
      await (await import('../serve-lab.ts')).serveLab({}, files);
    });
}
