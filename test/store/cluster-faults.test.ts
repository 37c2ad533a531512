import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { openDatabase } from '../../src-main/store/addon.ts';
import { testCli } from '../support/cli.ts';
import { available } from '../support/data.ts';
import { ENDLESS } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';

const SWEEP = { problem: { kind: 'rotation', n: 10 }, seeds: 1, epochs: 2 };
const isLinux = process.platform === 'linux';

describe.skipIf(!isLinux || !available(spawnSync('cc', ['--version']).status === 0, 'a C compiler'))(
  'on a cluster',
  () => {
    function cluster() {
      const plain = testCli();
      plain.write('sweep.json', SWEEP);
      const library = plain.file('file-system.so');
      spawnSync('cc', [
        '-shared',
        '-fPIC',
        '-o',
        library,
        path.join(import.meta.dirname, 'file-system.c'),
        '-ldl',
      ]);
      return {
        ...plain,
        on: (env) => testCli({ folder: plain.folder, env: { LD_PRELOAD: library, ...env } }),
      };
    }

    it('one machine at a time has a database, and a killed one gives it up', async () => {
      const { on, write, folder, file } = cluster();
      const [first, second] = ['node1', 'node2'].map((MACHINE) => on({ MACHINE }));
      const cards = () => readdirSync(folder).filter((name) => name.endsWith('.machine'));
      await first.json('run', 'sweep.json');
      expect(cards()).toEqual([]);

      const { child, ended } = second.start('run', write('endless.json', ENDLESS));
      await vi.waitFor(() => expect(cards()).toHaveLength(1), { timeout: 60_000 });
      const { status, stderr } = await first.svag('run', 'sweep.json');
      expect([status, stderr]).toEqual([
        1,
        expect.stringMatching(/network file system and open on node2.*--db/),
      ]);
      expect(await second.json('run', 'sweep.json')).toMatchObject({ status: 'done' });
      child.kill('SIGKILL');
      await ended;

      expect(await first.json('merge', 'lab.db', '--db', 'other.db')).toContainEqual(
        expect.objectContaining({ status: 'done' }),
      );
      const longAgo = new Date(Date.now() - 180_000);
      utimesSync(file(cards()[0]), longAgo, longAgo);
      expect(await first.json('run', 'sweep.json')).toMatchObject({ status: 'done' });
      expect(cards()).toEqual([]);
    });

    it.each(['ENOSYS', 'ENOLCK'])(
      'a file system whose locks fail with %s is named as such',
      async (LOCK_ERROR) => {
        const { on, folder } = cluster();
        const before = readdirSync(folder);
        const { status, stderr } = await on({ LOCK_ERROR }).svag('run', 'sweep.json');
        expect([status, stderr]).toEqual([1, expect.stringMatching(/has no file locks.*local disk/)]);
        expect(readdirSync(folder)).toEqual(before);
      },
    );
  },
);

it.skipIf(!isLinux)('a C library that is too old for the addon is named, with the cure', () => {
  const prebuilt = createRequire(import.meta.url)
    .resolve('better-sqlite3/package.json')
    .replace('package.json', `prebuilds/linux-${process.arch}.node`);
  // An addon that asks for a glibc of the future fails here as the real one does on an old system.
  const nativeBinding = path.join(scratchFolder(), 'addon.node');
  writeFileSync(
    nativeBinding,
    readFileSync(prebuilt, 'latin1').replaceAll('GLIBC_2.34\0', 'GLIBC_9.34\0'),
    'latin1',
  );
  expect(() => openDatabase(':memory:', { nativeBinding })).toThrow(
    /too old.*GLIBC_9\.34.*\n.*npm run build-release/,
  );
});
