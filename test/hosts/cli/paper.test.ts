import { readdirSync, readFileSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { lookalike, sendHalf, startMirror } from '../../paper/mirror.ts';
import { testCli } from '../../support/cli.ts';
import { proxyEnv, startProxy } from '../../support/proxy.ts';

async function setUp() {
  const mirror = await startMirror();
  onTestFinished(mirror.close);
  return { mirror, ...testCli({ env: { SVAG_DATASET_MIRROR: mirror.url } }) };
}

const SMALL = ['--out', 'panels', '--seeds', 2, '--epochs', 3];

it('writes the panels that have data, names the rest, and downloads nothing unasked', async () => {
  const { mirror, svag, json, file, write } = await setUp();
  write('breast-cancer_scale', lookalike());
  write('protein.val', lookalike(20));
  const args = ['paper', '--data', '.', '--only', '1a,2a,2b,3a,3b', ...SMALL];
  const { status, stderr } = await svag(...args);

  expect(status).toBe(0);
  expect(stderr).toContain('protein is missing from .; skipping 2a and 3a.');
  expect(stderr).toContain('protein.val is only a part of protein.');
  const names = readdirSync(file('panels'));
  expect(names).toEqual([
    '1a-rotation-100.svg',
    '2b-logistic-breast-cancer_scale.svg',
    '3b-squared-hinge-breast-cancer_scale.svg',
  ]);
  const [map, traces] = names.map((name) => readFileSync(file(`panels/${name}`), 'utf8'));
  expect(map).toContain('after 100 epochs, 1 seed');
  for (const words of ['Mean of 2 seeds', 'θ = 0.01n', 'θ = n (SAGA)']) expect(traces).toContain(words);
  expect(mirror.requests).toEqual([]);

  expect((await json(...args)).skipped.map(({ missing }) => missing)).toEqual(['protein', 'protein']);
  expect(await json('list')).toHaveLength(3);
});

it('fetches what is missing with --download', async () => {
  const { json, file } = await setUp();
  const { written } = await json('paper', '--data', 'sets', '--only', '2b', '--download', ...SMALL);
  expect(written).toMatchObject([{ panel: '2b' }]);
  expect(readdirSync(file('sets'))).toEqual(['breast-cancer_scale']);
});

it('downloads through the proxy that the environment names, and tells when that refuses', async () => {
  const { mirror } = await setUp();
  const proxy = await startProxy(mirror.url);
  const download = (address, proxies) =>
    testCli({ env: { SVAG_DATASET_MIRROR: address, ...proxyEnv(proxies) } }).svag(
      ...['paper', '--data', 'sets', '--only', '2b', '--download', ...SMALL],
    );

  const refused = await download(mirror.url.replace('http', 'https'), {
    HTTPS_PROXY: `me:wrong@${proxy.host}`,
  });
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/403.*HTTPS_PROXY/) });
  expect(refused.stderr).not.toMatch(/wrong|experimental/);
  const HTTP_PROXY = `http://me:secret@${proxy.host}`;
  expect(await download(mirror.url, { HTTP_PROXY })).toMatchObject({ status: 0 });
  expect(await download(mirror.url, { HTTP_PROXY, NO_PROXY: '127.0.0.1' })).toMatchObject({ status: 0 });
  expect([proxy.requests.length, mirror.requests.length]).toEqual([2, 2]);
});

// On Windows, kill() ends a process at once, whatever the signal.
it.skipIf(process.platform === 'win32')(
  'stops at Ctrl-C in the middle of a download, and keeps none of it',
  async () => {
    const { mirror, start, file } = await setUp();
    mirror.respond = sendHalf;
    const { child, ended } = start('paper', '--data', 'sets', '--only', '2b', '--download', ...SMALL);
    await vi.waitUntil(() => mirror.requests.length, 30_000);
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('Interrupted') });
    expect(readdirSync(file('sets'))).toEqual([]);
  },
);

it.each([
  [['--data', 'nowhere'], 'there is no such folder'],
  [['--data', '.', '--only', '4a'], 'no panel "4a"'],
])('refuses %j', async (args, words) => {
  const { svag } = await setUp();
  expect(await svag('paper', ...args, ...SMALL)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
});
