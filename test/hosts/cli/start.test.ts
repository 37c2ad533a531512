import { cpSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { runSweep } from '../../../src-main/library.ts';
import { BUILD_FOLDER, RESOURCES_FOLDER, ROOT } from '../../../src-main/paths.ts';
import { cgroupLimit } from '../../../src-main/system-limits.ts';
import { SVAG, testCli } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';

const problem = { dataset: path.join(RESOURCES_FOLDER, 'examples', 'heart_scale') };

test('a command keeps its bytecode, in the data folder if need be, and replaces what does not fit', async () => {
  const copy = scratchFolder();
  for (const name of ['package.json', 'out/svag.js', 'out/cli.cjs'])
    cpSync(path.join(ROOT, name), path.join(copy, name));
  // No cache can be made beside this copy.
  writeFileSync(path.join(copy, 'node_modules'), '');
  const { json, file } = testCli({ command: [process.execPath, path.join(copy, 'out', 'svag.js')] });
  const bounds = () => json('bounds', '--n', 10, '--theta', 1);
  const cache = file('code-cache/bounds.bin');

  const expected = await bounds();
  const { ino, size } = statSync(cache);
  expect(await bounds()).toEqual(expected);
  expect(statSync(cache).ino).toBe(ino);

  await json('bounds', '--n', 10, '--theta', 1, '--L', 2);
  expect(statSync(cache).ino, 'a new flag may run more code').not.toBe(ino);

  writeFileSync(cache, readFileSync(cache).subarray(0, size / 2));
  expect(await bounds()).toEqual(expected);
  expect(statSync(cache).size).toBeGreaterThan(0.9 * size);

  // V8 checks the length of bytecode, but crashes on damage within it.
  const damaged = readFileSync(cache).fill(0xa5, 4096, size >> 1);
  writeFileSync(cache, damaged);
  expect(await bounds()).toEqual(expected);
  expect(readFileSync(cache).equals(damaged)).toBe(false);

  // V8 itself would take the old bytecode for any source of the same length.
  const bundle = path.join(copy, 'out', 'cli.cjs');
  const edited = readFileSync(bundle, 'latin1')
    .replace(/^\/\/ ./, '// x')
    .replaceAll('"--json"', '"--jsox"');
  writeFileSync(bundle, edited);
  await expect(bounds()).rejects.toThrow(/unknown option '--json'/);
});

test('brief jobs need no thread, and give the bits that threads give', async () => {
  const copy = scratchFolder();
  cpSync(path.join(ROOT, 'package.json'), path.join(copy, 'package.json'));
  cpSync(BUILD_FOLDER, path.join(copy, 'out'), {
    recursive: true,
    filter: (file) => !/worker\.cjs$|renderer|-\w{8}\.js$/.test(path.basename(file)),
  });
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  const { json, svag, write } = testCli({ command: [process.execPath, path.join(copy, 'out', 'svag.js')] });
  const sweep = { problem, theta: ['n'], seeds: 1, epochs: 3 };
  await json('run', write('brief.json', sweep));
  const [{ trace }] = (await runSweep(sweep)).runs;
  const { stdout } = await svag('export', 1, '--format', 'csv');
  const [header, ...rows] = stdout
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(rows.map((row) => Number(row[header.indexOf('gradient_norm')]))).toEqual([...trace.gradientNorm]);

  const long = await svag('run', write('long.json', { ...sweep, epochs: 5000 }));
  expect(long.stderr).toContain('worker.cjs');
});

describe.skipIf(process.platform !== 'linux')('on Linux', () => {
  const limited = (gibibytes) =>
    testCli({
      command: ['sh', '-c', `ulimit -v ${gibibytes * 2 ** 20} && exec "$@"`, 'sh', process.execPath, SVAG],
    });

  test.each([3, 16, 18])('a sweep runs on threads under ulimit -v of %i GiB', async (gibibytes) => {
    const { json, write } = limited(gibibytes);
    const file = write('sweep.json', { problem, methods: ['svrg'], seeds: 4, epochs: 2 });
    expect(await json('run', file, '--workers', 4)).toMatchObject({ status: 'done', runsDone: 4 });
  });

  test('a sweep that ulimit -v has no room for is refused by name', async () => {
    const { svag, write } = limited(3);
    const dataset = write('wide', '1 1:1\n-1 100000:1\n'.repeat(1000));
    const { status, stderr } = await svag(
      'run',
      write('s.json', { problem: { dataset, l2: 1, l2Mode: 'stored' } }),
    );
    expect(stderr).toContain('ulimit -v leaves it');
    expect(status).toBe(2);
  });

  function limitOf(groups, files) {
    const root = scratchFolder();
    for (const [name, text] of Object.entries({ '../../../proc/self/cgroup': groups, ...files })) {
      const file = path.join(root, 'sys/fs/cgroup', name);
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, `${text}\n`);
    }
    return cgroupLimit(root);
  }

  test("a job's memory limit is found on a cgroup above the task's", () => {
    const job = 'system.slice/slurmstepd.scope/job_7';
    const task = `${job}/step_batch/user/task_0`;
    const files = { [`${task}/memory.max`]: 'max', 'system.slice/memory.max': 9e9 };
    expect(limitOf(`0::/${task}`, { ...files, [`${job}/memory.max`]: 2e9 })).toBe(2e9);
    expect(limitOf(`0::/${task}`, { ...files, [`${job}/memory.high`]: 1e9 })).toBe(1e9);
    expect(limitOf('5:cpu:/\n4:memory:/job/task\n0::/', { 'memory/job/memory.limit_in_bytes': 3e9 })).toBe(
      3e9,
    );
    expect(limitOf('0::/other', files)).toBe(Infinity);
  });
});
