import { cpSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fetchElectron } from '../../scripts/fetch-electron.ts';
import { ROOT } from '../../src-main/paths.ts';
import { startMirror } from '../paper/mirror.ts';
import { proxyEnv, startProxy } from '../support/proxy.ts';
import { scratchFolder } from '../support/scratch.ts';

function fetchWith(installer) {
  const folder = scratchFolder();
  writeFileSync(path.join(folder, 'install.js'), installer);
  return fetchElectron(folder, 1500);
}

test('a download that fails or stalls is given up', async () => {
  const outcomes = [fetchWith('process.exit(1)'), fetchWith('setInterval(() => {}, 1000)')];
  expect(await Promise.all(outcomes)).toEqual([
    expect.stringContaining('status 1'),
    expect.stringContaining('stood still'),
  ]);
});

test('a slow download may outlast the patience while it grows', async () => {
  const installer = `
    const zip = require('node:os').tmpdir() + '/electron.zip';
    setInterval(() => require('node:fs').appendFileSync(zip, 'x'), 20);
    setTimeout(() => process.exit(0), 2000);`;
  expect(await fetchWith(installer)).toBeNull();
});

test("Electron's own installer goes through the proxy, and its failure is told", async () => {
  const mirror = await startMirror();
  onTestFinished(mirror.close);
  const proxy = await startProxy(mirror.url);
  const folder = scratchFolder();
  for (const name of ['install.js', 'package.json', 'checksums.json'])
    cpSync(path.join(ROOT, 'node_modules', 'electron', name), path.join(folder, name));
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  const from = (address, proxies) =>
    fetchElectron(folder, 60_000, {
      PATH: process.env.PATH,
      ...proxyEnv(proxies),
      ELECTRON_MIRROR: `${address}/`,
      electron_config_cache: folder,
    });

  const refused = await from(mirror.url.replace('http', 'https'), { HTTPS_PROXY: proxy.host });
  expect(refused).toMatch(/403.*HTTPS_PROXY/);
  expect(mirror.requests).toEqual([]);
  // What the mirror sends arrives, and is not Electron.
  expect(await from(mirror.url, { HTTP_PROXY: `http://me:secret@${proxy.host}` })).toMatch(/checksum/);
  expect(proxy.requests).toEqual(Array(2).fill(new URL(mirror.url).host));
});
