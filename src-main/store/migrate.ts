import { renameSync, rmSync } from 'node:fs';
import { InputError } from '../../src-shared/text/errors.ts';
import { APP_VERSION } from '../paths.ts';
import { Connection } from './connection.ts';
import { notOurs } from './faults.ts';
import { APPLICATION_ID, MIGRATIONS } from './schema.ts';

/** The schema's version, 0 for an empty database. Refuses that of another program, or of a newer release. */
export function versionOf(sql: Connection, migrations = MIGRATIONS): number {
  return sql.read(() => {
    const [id, version] = [sql.pragma('application_id'), sql.pragma('user_version')];
    if (id === 0 && version === 0 && !sql.get('SELECT 1 FROM sqlite_schema')) return 0;
    if (id !== APPLICATION_ID) throw notOurs(sql.file);
    if (version <= migrations.length) return version;
    throw new InputError(
      `${sql.file} is from a newer version of SVAG Lab: it has schema ${version}, and SVAG Lab ${APP_VERSION} ` +
        `reads up to ${migrations.length}. It was left as it is; update SVAG Lab to open it.`,
    );
  });
}

export const backupFile = (file: string, version: number): string => `${file}.v${version}.backup`;

/** A backup appears under its name only once it is whole. */
function backUp(file: string, version: number): void {
  const backup = backupFile(file, version);
  const partial = `${backup}.partial`;
  // A second connection, as VACUUM cannot run inside the transaction that keeps other writers out.
  const reader = new Connection(file, { readonly: true });
  try {
    rmSync(partial, { force: true });
    reader.run('VACUUM INTO ?', partial);
    renameSync(partial, backup);
  } finally {
    reader.close();
    rmSync(partial, { force: true });
  }
}

/** Applies the missing migrations, each in a transaction of its own and after a backup. */
export function migrate(sql: Connection, { migrations = MIGRATIONS, needsBackup = true } = {}): void {
  while (versionOf(sql, migrations) < migrations.length) {
    sql.write(() => {
      // Another process may have got here first.
      const version = versionOf(sql, migrations);
      if (version === migrations.length) return;
      if (version > 0 && needsBackup) backUp(sql.file, version);
      // A new database has nothing to back up, and gets them all at once.
      const next = version === 0 ? migrations.length : version + 1;
      for (const migration of migrations.slice(version, next)) sql.script(migration);
      sql.pragma(`application_id = ${APPLICATION_ID}`);
      sql.pragma(`user_version = ${next}`);
    });
  }
}
