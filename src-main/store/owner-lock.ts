import type Database from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { openDatabase } from './addon.ts';
import { codeOf, explain, noLocks } from './faults.ts';

/*
 * Whoever works on an experiment holds an exclusive lock on an empty file beside the database. The operating
 * system drops it the moment that process dies, however it dies; a process id can be reused, and a heartbeat
 * stops when a laptop sleeps.
 */

export interface OwnerLock {
  owner: string;
  release(): void;
}

// The owner's name comes out of a database that may be a stranger's, so it must not steer the path.
const lockFile = (database: string, owner: string): string =>
  `${database}.${owner.replace(/[^\w-]/g, '')}.lock`;

export function takeLock(database: string): OwnerLock {
  const owner = randomUUID();
  let lock: Database.Database | undefined;
  const release = (): void => {
    lock?.close();
    removeLock(database, owner);
  };
  try {
    lock = openDatabase(lockFile(database, owner), { timeout: 0 });
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
    return { owner, release };
  } catch (error) {
    if (lock) release();
    // Nobody else knows this file, so it is the file system that refuses: SQLite reports ENOLCK as busy.
    throw /^SQLITE_(BUSY|IOERR_\w*LOCK)/.test(codeOf(error)) ? noLocks(database) : explain(error, database);
  }
}

export function removeLock(database: string, owner: string): void {
  rmSync(lockFile(database, owner), { force: true });
}

export function isAlive(database: string, owner: string | null): boolean {
  if (owner === null || !existsSync(lockFile(database, owner))) return false;
  let probe: Database.Database | undefined;
  try {
    probe = openDatabase(lockFile(database, owner), { readonly: true, timeout: 0 });
    probe.pragma('schema_version');
    return false;
  } catch (error) {
    return codeOf(error).startsWith('SQLITE_BUSY');
  } finally {
    probe?.close();
  }
}
