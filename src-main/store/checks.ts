import { accessSync, constants, existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Connection } from './connection.ts';
import { corrupt, notOurs } from './faults.ts';
import { versionOf } from './migrate.ts';

/** Checking every page of a larger file would delay each command, so only its catalogue is checked. */
const FULL_CHECK_BYTES = 32 * 2 ** 20;

function isAllowed(file: string, mode: number): boolean {
  try {
    accessSync(file, mode);
    return true;
  } catch {
    return false;
  }
}

export function isWritableFolder(folder: string): boolean {
  return isAllowed(folder, constants.W_OK | constants.X_OK) && statSync(folder).isDirectory();
}

export function isWritable(file: string): boolean {
  return isAllowed(file, constants.W_OK) && isAllowed(path.dirname(file), constants.W_OK);
}

function checkPages(sql: Connection): void {
  const isSmall = sql.pragma('page_count') * sql.pragma('page_size') <= FULL_CHECK_BYTES;
  for (const scope of isSmall ? ['1'] : ['experiments', 'datasets']) {
    const verdict = sql.pragma<string>(`quick_check(${scope})`);
    if (verdict !== 'ok') throw corrupt(sql.file, verdict.replace(/^\*\*\*.*\n/, '').split('\n')[0]);
  }
}

export function refuseDamage(sql: Connection): void {
  if (versionOf(sql) > 0) checkPages(sql);
}

export function refuseUnreadable(file: string): void {
  if (!existsSync(file)) throw new InputError(`${file} does not exist. Check the path.`);
  if (statSync(file).isDirectory()) throw new InputError(`${file} is a folder. Name a database file.`);
  // SQLite would take a file of one byte for an empty one, and overwrite it.
  if (statSync(file).size === 1) throw notOurs(file);
  if (!isAllowed(file, constants.R_OK))
    throw new InputError(`${file} may not be read. Check its permissions.`);
}
