import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BUILD_FOLDER, ROOT } from '../../../src-main/paths.ts';
import { available } from '../../support/data.ts';
import { findNode20 } from '../../support/programs.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { startServing } from '../../support/serving.ts';

const node = findNode20();

function svag(args, folder = BUILD_FOLDER) {
  const env = { ...process.env, SVAG_HOME: scratchFolder() };
  return spawnSync(node, [path.join(folder, 'svag.js'), ...args], { encoding: 'utf8', env });
}

async function serve() {
  const server = await startServing(['serve'], { node, env: { SVAG_HOME: scratchFolder() } });
  onTestFinished(() => server.stop());
  return server;
}

describe.skipIf(!available(node, 'Node 20 on the PATH'))('on Node 20', () => {
  test('the database works, and output and exit status pass through', () => {
    const file = path.join(scratchFolder(), 'sweep.yaml');
    expect(svag(['run', file])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(file),
    });
    writeFileSync(file, '{ problem: { kind: rotation, n: 4, angleDegrees: 90 }, seeds: 1, epochs: 1 }');
    const { status, stdout } = svag(['run', file, '--json']);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ id: 1, status: 'done', runsDone: 4 });
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
    '%s reaches the program, which ends in order',
    async (signal) => {
      expect(await (await serve()).stop(signal)).toMatchObject({ status: 0, signal: null });
    },
  );

  test('the program dies with a launcher that is killed', async () => {
    const { url, stop } = await serve();
    expect(await stop('SIGKILL')).toMatchObject({ signal: 'SIGKILL' });
    await expect(fetch(url)).rejects.toThrow();
  });

  test('without a newer Node there is a message, and no crash', () => {
    const copy = scratchFolder();
    cpSync(path.join(ROOT, 'package.json'), path.join(copy, 'package.json'));
    for (const name of readdirSync(BUILD_FOLDER).filter((name) => /\.c?js$/.test(name))) {
      cpSync(path.join(BUILD_FOLDER, name), path.join(copy, 'out', name));
    }
    const { status, stderr } = svag(['list'], path.join(copy, 'out'));
    expect(status).toBe(1);
    expect(stderr).toMatch(/^svag needs Node 22\.14 or later.*This is Node 20\..*\n$/);
  });
});
