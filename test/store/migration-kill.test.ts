import { spawnSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { openDatabase } from '../../src-main/store/addon.ts';
import { MIGRATIONS } from '../../src-main/store/schema.ts';
import { openStore } from '../../src-main/store/store.ts';
import { unpack } from '../releases/driver.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bitsIn } from '../support/stored.ts';

const RELEASE = path.join(import.meta.dirname, '../releases/0.1.0');
const { bits } = JSON.parse(readFileSync(path.join(RELEASE, 'contents.json'), 'utf8'));
const moduleAt = (file) => JSON.stringify(new URL(`../../src-main/store/${file}`, import.meta.url).href);

// It dies with the first `share` of the migration's statements done, and spilt into the log.
const MIGRATE_AND_DIE = `
  import { Connection } from ${moduleAt('connection.ts')};
  import { migrate } from ${moduleAt('migrate.ts')};
  const [file, share] = process.argv.slice(1);
  const sql = new Connection(file);
  sql.pragma('cache_size = 1');
  const script = sql.script.bind(sql);
  sql.script = (text) => {
    const statements = text.split(/;\\n(?= {2}(?!END)\\S|\\n)/);
    script(statements.slice(0, share * statements.length).join(';'));
    process.kill(process.pid, 'SIGKILL');
  };
  migrate(sql);`;

it.each([0.5, 1])(
  'a migration that is killed after %d of its statements loses nothing, and is done again',
  (share) => {
    const folder = scratchFolder();
    unpack(RELEASE, folder);
    const file = path.join(folder, 'lab.db');
    const { stderr, status } = spawnSync(process.execPath, [
      '--input-type=module',
      '-e',
      MIGRATE_AND_DIE,
      file,
      share,
    ]);
    expect(String(stderr)).not.toMatch(/Error/);
    expect(status).not.toBe(0);
    expect(statSync(`${file}-wal`).size).toBeGreaterThan(0);
    writeFileSync(`${file}.v1.backup.partial`, 'What a kill during the backup leaves.');

    openStore(file).close();
    const database = openDatabase(file);
    const state = ['user_version', 'integrity_check'].map((name) => database.pragma(name, { simple: true }));
    database.close();
    expect(state).toEqual([MIGRATIONS.length, 'ok']);
    for (const copy of [file, `${file}.v1.backup`])
      expect([1, 6].map((id) => bitsIn(copy, id))).toEqual([bits[0], bits[5]]);
  },
);
