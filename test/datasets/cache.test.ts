import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { cached } from '../../src-main/datasets/cache.ts';
import { loadDataset } from '../../src-main/datasets/load.ts';
import { withFile } from '../../src-main/datasets/source-file.ts';
import { scratchFolder } from '../support/scratch.ts';
import { fileWith } from './reading.ts';

/** A cache that takes files of any size, and counts how often it had to parse. */
function testCache({ folder = scratchFolder(), bytes = undefined } = {}) {
  const cache = {
    folder,
    parses: 0,
    entries: () => readdirSync(folder).map((name) => path.join(folder, name)),
    load(file, read = {}) {
      const parse = () => (cache.parses++, loadDataset(file, { read }));
      return withFile(file, (source) => cached(folder, source, read, parse, bytes));
    },
  };
  return cache;
}

test.for(['1 0:2.5 70000:1\n-1 2:3\n', 'a,kind\n1.5,x\n0,y\n', '1 1:0\n'])(
  '%j comes back as it was',
  async (text) => {
    const cache = testCache();
    const first = await cache.load(fileWith(text));
    expect(await cache.load(fileWith(text, 'moved'))).toStrictEqual(first);
    expect(cache.parses).toBe(1);
  },
);

test('other options, or a change in the middle of the file, are read afresh', async () => {
  const cache = testCache();
  const padding = '1 1:1\n'.repeat(20_000);
  await cache.load(fileWith(`${padding}1 1:2\n${padding}`));
  const changed = fileWith(`${padding}1 1:3\n${padding}`);
  expect((await cache.load(changed)).summary.maxSquaredRowNorm).toBe(9);
  expect((await cache.load(changed, { features: 5 })).matrix.features).toBe(5);
});

test('an entry that is damaged anywhere is replaced', async () => {
  const cache = testCache();
  const file = fileWith('1 1:2.5 3:1\n-1 2:3\n');
  const dataset = await cache.load(file);
  const [entry] = cache.entries();
  const sound = readFileSync(entry);
  const damaged = Array.from(sound, (byte, at) => [sound.with(at, byte ^ 16), sound.subarray(0, at)]).flat();
  for (const bytes of damaged) {
    writeFileSync(entry, bytes);
    expect(await cache.load(file)).toEqual(dataset);
  }
  expect(cache.parses).toBe(1 + damaged.length);
  expect(readFileSync(entry)).toEqual(sound);
});

test('the entry used longest ago makes room, and abandoned drafts go, but no other file', async () => {
  const cache = testCache({ bytes: 50_000 });
  const [a, b, c] = [1, 2, 3].map((value) => fileWith(`1 1:${value}\n`.repeat(1000)));
  await cache.load(a);
  await cache.load(b);
  fileWith('', `${'0'.repeat(32)}.matrix.draft`, cache.folder);
  const other = fileWith('', 'notes.txt', cache.folder);
  for (const file of cache.entries()) utimesSync(file, 1, 1);
  for (const file of [a, c, a]) await cache.load(file);
  expect(cache.parses).toBe(3);
  expect(cache.entries()).toHaveLength(3);
  expect(cache.entries()).toContain(other);
});

test('a folder that cannot be written is no error', async () => {
  const cache = testCache({ folder: path.join(fileWith(''), 'cache') });
  expect((await cache.load(fileWith('1 1:2\n'))).summary.rows).toBe(1);
});

test('only large files are cached, and a warning about the name is not cached with them', async () => {
  const cacheFolder = scratchFolder();
  await loadDataset(fileWith('1 1:2\n'), { cacheFolder });
  expect(readdirSync(cacheFolder)).toEqual([]);
  const large = gzipSync('1 1:2\n'.repeat(200_000), { level: 0 });
  expect((await loadDataset(fileWith(large, 'a9a.gz'), { cacheFolder })).summary.notices).toHaveLength(1);
  expect((await loadDataset(fileWith(large), { cacheFolder })).summary.notices).toEqual([]);
  expect(readdirSync(cacheFolder)).toHaveLength(1);
});
