import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SVAG, testCli } from '../../support/cli.ts';
import { bitsIn } from '../../support/stored.ts';

const SWEEP = { problem: { kind: 'rotation', n: 10 }, seeds: 100, epochs: 2000 };
const succeeds = (...words) => spawnSync(words[0], words.slice(1)).status === 0;

// Root may write anywhere, so it gives up that power, and then has only the rights of an owner.
const UNPRIVILEGED = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-all', '--inh-caps=-all'] : [];
const AS_NOBODY = ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'];
const MOUNTING = ['unshare', '--mount', ...(process.getuid?.() === 0 ? [] : ['--map-root-user'])];

const asUser = [AS_NOBODY, UNPRIVILEGED].find((prefix) =>
  succeeds(...prefix, process.execPath, SVAG, '--version'),
);

it.skipIf(!asUser || process.platform === 'win32')(
  'reads from a read-only folder, and refuses to write there',
  async () => {
    const owner = testCli();
    const user = testCli({ folder: owner.folder, command: [...asUser, process.execPath, SVAG] });
    owner.write('sweep.json', { ...SWEEP, seeds: 1 });
    await owner.json('run', 'sweep.json');
    const content = () => [readdirSync(owner.folder), readFileSync(owner.database).toString('base64')];
    const before = content();
    chmodSync(owner.folder, 0o555);
    try {
      expect(await user.json('list')).toMatchObject([{ status: 'done' }]);
      for (const database of ['lab.db', 'new.db', 'new/lab.db']) {
        const { status, stderr } = await user.svag('run', 'sweep.json', '--db', database);
        expect([status, stderr]).toEqual([
          1,
          expect.stringMatching(/^svag: Cannot write to .* is read-only\./),
        ]);
      }
      expect(content()).toEqual(before);
    } finally {
      chmodSync(owner.folder, 0o700);
    }
  },
);

it.skipIf(!succeeds(...MOUNTING, 'true'))(
  'keeps finished runs when the disk fills, and resumes to the same bits',
  async () => {
    const cli = testCli();
    cli.write('sweep.json', SWEEP);
    mkdirSync(cli.file('disk'));
    // A real, small file system that only this command sees. What is left on it is then copied out.
    const script = 'mount -t tmpfs -o size=3m none disk && "$@"; status=$?; cp disk/* .; exit $status';
    const cramped = testCli({
      folder: cli.folder,
      command: [...MOUNTING, 'sh', '-c', script, 'sh', process.execPath, SVAG],
    });

    const { status, stderr } = await cramped.svag('run', 'sweep.json', '--db', 'disk/lab.db', '--workers', 1);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/disk that holds .*lab\.db is full/)]);
    const [left] = await cli.json('list');
    expect(left.status).toBe('interrupted');
    expect(left.runsDone).toBeGreaterThan(0);
    await cli.json('resume', 1);
    await cli.json('run', 'sweep.json', '--db', 'unbroken.db');
    expect(bitsIn(cli.database)).toEqual(bitsIn(cli.file('unbroken.db')));
  },
);

/** A database of two experiments of about 2 MiB each, the second of them in the trash. */
async function halfDeleted() {
  const cli = testCli();
  const sweep = cli.write('sweep.json', { ...SWEEP, theta: 'n', step: '0.01/L', seeds: 120 });
  for (const flags of [[], ['--fresh']]) await cli.json('run', sweep, '--workers', 1, ...flags);
  await cli.json('delete', 2);
  const inShell = (script, prefix = []) =>
    testCli({ folder: cli.folder, command: [...prefix, 'sh', '-c', script, 'sh', process.execPath, SVAG] });
  return { cli, inShell, bits: bitsIn(cli.database) };
}

it.skipIf(!succeeds(...MOUNTING, 'true'))(
  'leaves the trash alone when there is no room to shrink',
  async () => {
    const { cli, inShell, bits } = await halfDeleted();
    mkdirSync(cli.file('disk'));
    const compact = (size, temporary, database) => {
      const mount = `mount -t tmpfs -o size=${size} none disk && cp lab.db disk`;
      const script = `${mount} && SQLITE_TMPDIR=${temporary} "$@"; status=$?; cp ${database}* .; exit $status`;
      return inShell(script, MOUNTING).svag('compact', '--db', database);
    };
    for (const [size, temporary, database, where] of [
      ['5m', '.', 'disk/lab.db', 'on its disk'],
      ['7m', 'disk', 'disk/lab.db', 'on its disk'],
      ['5m', 'disk', 'lab.db', 'in the temporary folder'],
    ]) {
      const { status, stderr } = await compact(size, temporary, database);
      expect([status, stderr]).toEqual([
        1,
        expect.stringMatching(`free space ${where}.*Nothing was removed`),
      ]);
      expect(await cli.json('list', '--deleted')).toMatchObject([{ id: 2, runsDone: 120 }]);
    }
    expect((await compact('7m', '.', 'disk/lab.db')).stdout).toMatch(
      /^Removed 1 experiment permanently. The database shrank/,
    );
    expect(bitsIn(cli.database)).toEqual(bits);
  },
);

it.skipIf(process.platform === 'win32')(
  'says what it has removed when a quota stops the shrinking',
  async () => {
    const { cli, inShell, bits } = await halfDeleted();
    const { status, stderr } = await inShell('ulimit -f 2000 && exec "$@"').svag('compact');
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/Removed 1 experiment permanently, but .* could not shrink/),
    ]);
    expect(stderr).not.toContain('Nothing stored is lost');
    expect(await cli.json('list', '--deleted')).toEqual([]);
    expect(bitsIn(cli.database)).toEqual(bits);
  },
);
