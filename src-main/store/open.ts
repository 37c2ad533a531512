import { chmodSync, constants, copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { isWritable, refuseDamage, refuseUnreadable } from './checks.ts';
import { Connection } from './connection.ts';
import { explain, StorageError } from './faults.ts';
import { migrate, versionOf } from './migrate.ts';
import { reserveForThisMachine } from './network.ts';
import { takeLock } from './owner-lock.ts';
import { MIGRATIONS } from './schema.ts';

/** Large pages make large BLOBs several times cheaper to write. */
const PAGE_BYTES = 16_384;
/** The commit that takes the log past this folds it into the file and syncs both. More would block for longer. */
const CHECKPOINT_BYTES = 2 ** 20;

export interface Opened {
  sql: Connection;
  close(): void;
}

/** Runs `prepare` on a new connection, which is closed again if that fails. */
function prepared(sql: Connection, prepare: (sql: Connection) => void): Connection {
  try {
    prepare(sql);
    return sql;
  } catch (error) {
    sql.close();
    throw error;
  }
}

function restrictToReading(sql: Connection): void {
  sql.pragma('query_only = ON');
  // A merge may have a thousand shards open, and reads each page once.
  sql.pragma('cache_size = 32');
  // One transaction for good, so that a run which a merge has listed is not replaced before it is read.
  sql.script('BEGIN');
}

/**
 * A connection that leaves the file and its folder as they are. When it closes, one that may write folds a
 * write-ahead log into the file, and one that may not leaves the log that it made; so the mode follows the log.
 */
function connectGently(file: string): Connection {
  return new Connection(file, { fileMustExist: true, readonly: existsSync(`${file}-wal`) });
}

/** Refuses a file system without locks, and a database that another machine has open. Returns its release. */
function reserve(file: string): () => void {
  takeLock(file).release();
  return reserveForThisMachine(file);
}

/** The reservation ends with the connection, or with the failure to make one. */
function connectReserved(release: () => void, connect: () => Connection): Opened {
  try {
    const sql = connect();
    const close = (): void => {
      sql.close();
      release();
    };
    return { sql, close };
  } catch (error) {
    release();
    throw error;
  }
}

/** Opens the database, creating it or bringing it up to date. */
export function openForWriting(file: string): Opened {
  if (existsSync(file)) refuseUnreadable(file);
  try {
    mkdirSync(path.dirname(file), { recursive: true });
  } catch (error) {
    throw explain(error, file);
  }
  return connectReserved(reserve(file), () => {
    if (existsSync(file)) prepared(connectGently(file), refuseDamage).close();
    return prepared(new Connection(file), (sql) => {
      sql.pragma(`page_size = ${PAGE_BYTES}`);
      sql.pragma('journal_mode = WAL');
      // With a write-ahead log this survives any crash; a power cut can cost only the latest commits.
      sql.pragma('synchronous = NORMAL');
      sql.pragma(`wal_autocheckpoint = ${CHECKPOINT_BYTES / PAGE_BYTES}`);
      migrate(sql);
    });
  });
}

function openCopy(file: string): Opened {
  const folder = mkdtempSync(path.join(tmpdir(), 'svag-'));
  const discard = (): void => rmSync(folder, { recursive: true, force: true });
  const copy = path.join(folder, 'copy.db');
  try {
    for (const suffix of ['', '-wal'].filter((suffix) => existsSync(file + suffix))) {
      copyFileSync(file + suffix, copy + suffix, constants.COPYFILE_FICLONE);
      chmodSync(copy + suffix, 0o600);
    }
    const sql = prepared(new Connection(file, { copy }), (sql) => {
      refuseDamage(sql);
      migrate(sql, { needsBackup: false });
      restrictToReading(sql);
    });
    const close = (): void => {
      sql.close();
      discard();
    };
    return { sql, close };
  } catch (error) {
    discard();
    throw explain(error, copy);
  }
}

/**
 * Opens the database without changing it. It is read through a temporary copy when it is older, when SQLite cannot
 * put its index of the log beside it or lock it, and when another machine has it open.
 */
export function openForReading(file: string): Opened {
  refuseUnreadable(file);
  if (!isWritable(file)) return openCopy(file);
  let release: () => void;
  try {
    release = reserve(file);
  } catch (error) {
    if (error instanceof StorageError) return openCopy(file);
    throw error;
  }
  const opened = connectReserved(release, () => prepared(connectGently(file), refuseDamage));
  if (versionOf(opened.sql) < MIGRATIONS.length) {
    opened.close();
    return openCopy(file);
  }
  restrictToReading(opened.sql);
  return opened;
}
