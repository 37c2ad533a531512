import path from 'node:path';
import { InputError, LabError, messageOf } from '../../src-shared/text/errors.ts';

/** The disk or the file system let us down. What was committed is safe, and the work can be tried again. */
export class StorageError extends LabError {
  override name = 'StorageError';
}

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | null)?.code ?? '');
}

export function notOurs(file: string): InputError {
  return new InputError(
    `${file} is not an SVAG Lab database, or its start is corrupt. It was left as it is; choose another file.`,
  );
}

export function corrupt(file: string, detail: string): InputError {
  return new InputError(
    `${file} is corrupt (${detail}). It was left as it is; restore a backup, or move it away to start a new database.`,
  );
}

export function noLocks(file: string): StorageError {
  return new StorageError([
    `The file system that holds ${file} has no file locks, which the database needs. Put it on a local disk, `,
    { text: 'with --db or SVAG_HOME, ', app: '' },
    'or ask for a mount with locks (on Lustre, the option flock or localflock).',
  ]);
}

/** Turns an error of SQLite or of the file system into one that says what to do. Others pass unchanged. */
export function explain(error: unknown, file: string): unknown {
  const code = codeOf(error);
  const fail = (message: string): StorageError => new StorageError(message, { cause: error });
  if (code === 'SQLITE_NOTADB') return notOurs(file);
  if (code.startsWith('SQLITE_CORRUPT')) return corrupt(file, messageOf(error));
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT)/.test(code)) {
    return fail(
      `The disk that holds ${file} is full. Nothing stored is lost; free some space and try again.`,
    );
  }
  if (/^SQLITE_IOERR_\w*LOCK/.test(code)) return noLocks(file);
  if (code.startsWith('SQLITE_IOERR')) {
    return fail(
      `The disk that holds ${file} is full, over its quota or failing (${code}). ` +
        'Nothing stored is lost; free some space and try again.',
    );
  }
  if (/^(SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EPERM|EROFS)/.test(code)) {
    return fail(
      `Cannot write to ${file}: the file or its folder, ${path.dirname(file)}, is read-only. ` +
        'Change its permissions, or choose a database in another folder.',
    );
  }
  if (/^(ENOTDIR|EEXIST)/.test(code)) {
    return new InputError(`Cannot create ${file}: ${path.dirname(file)} is not a folder.`);
  }
  if (code.startsWith('SQLITE_BUSY')) {
    return fail(`Another program keeps ${file} locked. Close it, or wait for it to finish, and try again.`);
  }
  return error;
}
