import { InvalidArgumentError, type Command } from 'commander';
import { dbOption, jsonOption, workersOption } from '../options.ts';
import type { ServeOptions } from '../serve-lab.ts';

function portNumber(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Write a port from 0 to 65535.');
  return Number(text);
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('serve the same interface to a browser, on this machine or through an SSH tunnel')
    .option('--port <n>', 'the port on 127.0.0.1 (default: a free one)', portNumber)
    .addOption(dbOption())
    .addOption(workersOption())
    .addOption(jsonOption())
    .action(async (options: ServeOptions) => (await import('../serve-lab.ts')).serveLab(options));
}
