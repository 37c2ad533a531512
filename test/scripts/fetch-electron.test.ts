import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { fetchElectron } from '../../scripts/fetch-electron.ts';
import { scratchFolder } from '../support/scratch.ts';

function fetchWith(installer) {
  const folder = scratchFolder();
  writeFileSync(path.join(folder, 'install.js'), installer);
  return fetchElectron(folder, 1500);
}

test('a download that fails or stalls is given up', async () => {
  const outcomes = [fetchWith('process.exit(1)'), fetchWith('setInterval(() => {}, 1000)')];
  expect(await Promise.all(outcomes)).toEqual([false, false]);
});

test('a slow download may outlast the patience while it grows', async () => {
  const installer = `
    const zip = require('node:os').tmpdir() + '/electron.zip';
    setInterval(() => require('node:fs').appendFileSync(zip, 'x'), 20);
    setTimeout(() => process.exit(0), 2000);`;
  expect(await fetchWith(installer)).toBe(true);
});
