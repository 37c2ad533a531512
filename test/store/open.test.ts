import Database from 'better-sqlite3';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { InputError } from '../../src-shared/text/errors.ts';
import { migrate, versionOf } from '../../src-main/store/migrate.ts';
import { openForWriting } from '../../src-main/store/open.ts';
import { MIGRATIONS } from '../../src-main/store/schema.ts';
import { openStore } from '../../src-main/store/store.ts';
import { scratchFolder } from '../support/scratch.ts';
import { inDatabase } from '../support/stored.ts';

const CURRENT = MIGRATIONS.length;

function ours() {
  const file = path.join(scratchFolder(), 'lab.db');
  const { sql, close } = openForWriting(file);
  onTestFinished(close);
  sql.run("INSERT INTO comparisons VALUES (1, 'kept', '{}')");
  return { file, sql };
}

function snapshot(file) {
  const folder = path.dirname(file);
  const names = readdirSync(folder).filter((name) => !name.endsWith('-shm'));
  return names.map((name) => [name, readFileSync(path.join(folder, name)).toString('base64')]);
}

it('makes every table STRICT, and uses a write-ahead log and foreign keys', () => {
  const { sql } = ours();
  const tables = sql.all("SELECT name, strict FROM pragma_table_list WHERE name NOT LIKE 'sqlite%'");
  expect(tables.length).toBeGreaterThan(5);
  expect(tables.filter(({ strict }) => !strict)).toEqual([]);
  expect([sql.pragma('journal_mode'), sql.pragma('foreign_keys')]).toEqual(['wal', 1]);
});

describe('a migration', () => {
  const next = [
    "UPDATE comparisons SET name = name || ' once'",
    "UPDATE comparisons SET name = name || ' twice'",
  ];

  it('is preceded by a backup, which has what was only in the log', () => {
    const { file, sql } = ours();
    const migrations = [...MIGRATIONS, ...next];
    migrate(sql, { migrations });
    migrate(sql, { migrations });
    expect(versionOf(sql, migrations)).toBe(CURRENT + 2);
    expect(sql.get('SELECT name FROM comparisons')).toEqual({ name: 'kept once twice' });

    expect(inDatabase(`${file}.v${CURRENT}.backup`, (store) => store.comparisons.list()[0].name)).toBe(
      'kept',
    );
    const second = new Database(`${file}.v${CURRENT + 1}.backup`);
    expect(second.prepare('SELECT name FROM comparisons').pluck().get()).toBe('kept once');
    second.close();
  });

  it('that fails changes nothing', () => {
    const { sql } = ours();
    expect(() => migrate(sql, { migrations: [...MIGRATIONS, `${next[0]}; SELECT * FROM nowhere`] })).toThrow(
      /nowhere/,
    );
    expect(versionOf(sql)).toBe(CURRENT);
    expect(sql.get('SELECT name FROM comparisons')).toEqual({ name: 'kept' });
  });
});

describe('a database that cannot be used is refused, and left as it was:', () => {
  function changed(change) {
    const { file, sql } = ours();
    sql.close();
    writeFileSync(file, change(readFileSync(file)));
    return file;
  }

  function foreign() {
    const file = path.join(scratchFolder(), 'other.db');
    new Database(file).exec('CREATE TABLE experiments (id)').close();
    return file;
  }

  function newer({ hasCrashed }) {
    const { file, sql } = ours();
    sql.pragma(`user_version = ${CURRENT + 1}`);
    const copy = path.join(scratchFolder(), 'newer.db');
    if (!hasCrashed) sql.close();
    for (const suffix of hasCrashed ? ['', '-wal'] : ['']) copyFileSync(file + suffix, copy + suffix);
    return copy;
  }

  it.each([
    ['text', () => changed(() => '+1 1:0.5\n'.repeat(50)), /is not an SVAG Lab database/],
    ['one byte of text', () => changed(() => '\n'), /is not an SVAG Lab database/],
    ["another program's", foreign, /is not an SVAG Lab database/],
    ['cut off', () => changed((bytes) => bytes.subarray(0, bytes.length / 2)), /is corrupt/],
    [
      'overwritten near its end',
      () => changed((bytes) => bytes.fill(0xa5, bytes.length - 40_000)),
      /is corrupt/,
    ],
    ['newer', () => newer({ hasCrashed: false }), /newer version of SVAG Lab/],
    ['newer, with the log of a crash', () => newer({ hasCrashed: true }), /newer version of SVAG Lab/],
  ])('%s', (_, make, message) => {
    const file = make();
    const before = snapshot(file);
    for (const readOnly of [false, true]) {
      expect(() => openStore(file, { readOnly })).toThrow(InputError);
      expect(() => openStore(file, { readOnly })).toThrow(message);
    }
    expect(snapshot(file)).toEqual(before);
  });
});

it('says so when the path is a folder, or lies below a file', () => {
  const { file } = ours();
  expect(() => openStore(path.dirname(file))).toThrow(/is a folder/);
  expect(() => openStore(path.join(file, 'lab.db'))).toThrow(/is not a folder/);
});
