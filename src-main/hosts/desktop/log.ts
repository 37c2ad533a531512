import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import path from 'node:path';
import { format } from 'node:util';
import { dataFolder } from '../../locations.ts';

const LARGEST_LOG = 2 ** 20;

export const logFile = (): string => path.join(dataFolder(), 'svag-lab.log');

export function log(...parts: unknown[]): void {
  const file = logFile();
  const line = `${new Date().toISOString()} ${format('%s', ...parts)}\n`;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_LOG) renameSync(file, `${file}.old`);
    appendFileSync(file, line);
  } catch {
    // A full disk must not turn a log line into a second failure.
    process.stderr.write(line);
  }
}

export function logUncaughtErrors(): void {
  process.on('uncaughtExceptionMonitor', (error) => log('Uncaught', error));
  process.on('unhandledRejection', (reason) => log('Unhandled', reason));
}
