import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { testLab } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';
import { lookalike, sendHalf, startMirror } from './mirror.ts';

const set = 'breast-cancer_scale';

async function setUp() {
  const mirror = await startMirror();
  vi.stubEnv('SVAG_DATASET_MIRROR', mirror.url);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    mirror.close();
  });
  const { call, events } = testLab();
  const folder = scratchFolder();
  const fractions = () => events.filter(({ type }) => type === 'transfer').map(({ fraction }) => fraction);
  const halfway = () => vi.waitUntil(() => fractions().some((share) => share > 0 && share < 1), 30_000);
  return {
    mirror,
    call,
    folder,
    fractions,
    halfway,
    download: () => call('paper.download', { folder, set }),
  };
}

it('downloads with progress, and shows no file until it is whole', async () => {
  const { mirror, call, folder, fractions, halfway, download } = await setUp();
  let finish;
  mirror.respond = (response) => (finish = sendHalf(response));
  const done = download();
  await halfway();
  expect(readdirSync(folder)).not.toContain(set);
  await expect(download()).rejects.toThrow('being downloaded already');
  finish();

  expect((await done).path).toBe(path.join(folder, set));
  expect(readFileSync(path.join(folder, set), 'utf8')).toBe(lookalike());
  expect(readdirSync(folder)).toEqual([set]);
  expect(mirror.requests).toEqual([`/binary/${set}`]);
  expect(fractions().at(-1)).toBe(1);
  expect(await call('paper.scan', { folder })).toContainEqual(await done);
});

it("keeps the user's file of the same name", async () => {
  const { call, folder, download } = await setUp();
  writeFileSync(path.join(folder, set), lookalike(10));
  const { path: saved } = await download();
  expect(readFileSync(path.join(folder, set), 'utf8')).toBe(lookalike(10));
  expect((await call('paper.scan', { folder }))[1].path).toBe(saved);
});

it.each([
  ['too few rows', (response) => response.end(lookalike(682)), 'has 682 rows and 10 features'],
  ['other features', (response) => response.end(lookalike(683, 9)), 'has 683 rows and 9 features'],
  ['a web page', (response) => response.end('<!doctype html><html><body>Sign in</body></html>'), 'web page'],
  ['an error', (response) => response.writeHead(404).end(), 'answered 404'],
  ['a dropped connection', (response) => response.write('2 1:1', () => response.destroy()), 'closed'],
  ['far too much', (response) => response.end(lookalike().repeat(10)), 'far larger'],
])('keeps nothing of %s', async (_, respond, cause) => {
  const { mirror, folder, download } = await setUp();
  mirror.respond = respond;
  await expect(download()).rejects.toThrow(cause);
  expect(readdirSync(folder)).toEqual([]);
});

it('can be cancelled', async () => {
  const { mirror, call, folder, halfway, download } = await setUp();
  mirror.respond = sendHalf;
  const done = download();
  await halfway();
  await call('paper.cancelDownload', { set });
  expect(await done).toBeNull();
  expect(readdirSync(folder)).toEqual([]);
});
