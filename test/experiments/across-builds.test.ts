import path from 'node:path';
import { expect, it } from 'vitest';
import { openDatabase } from '../../src-main/store/addon.ts';
import { NUMERICS } from '../../src-shared/sweeps/numerics.ts';
import { unpack } from '../releases/driver.ts';
import { SWEEPS } from '../releases/populate.ts';
import { testCli } from '../support/cli.ts';
import { testLab } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bitsIn, bitsOf } from '../support/stored.ts';

function released(folder = scratchFolder()) {
  unpack(path.join(import.meta.dirname, '../releases/0.1.0'), folder);
  return folder;
}

it('a resumed experiment of another build says that it is mixed, until its older runs are recomputed', async () => {
  const cli = testCli({ folder: released() });
  const { stdout, stderr } = await cli.svag('resume', 4, '--json');
  expect(JSON.parse(stdout)).toMatchObject({ status: 'done', runsByNumerics: { 1: 4, [NUMERICS]: 4 } });
  expect(stderr).toMatch(/4 of its 8 runs come from an older version.*\n.*svag resume 4 --recompute/);
  expect((await cli.svag('list')).stdout.match(/mixed/g)).toHaveLength(1);

  expect((await cli.json('resume', 4, '--recompute')).runsByNumerics).toEqual({ [NUMERICS]: 8 });
  await cli.json('run', cli.write('sweep.json', SWEEPS[4]), '--db', 'unbroken.db');
  expect(bitsIn(cli.database, 4)).toEqual(bitsIn(cli.file('unbroken.db')));
});

it('runs of another build are not reused, and give way in a merge to newer and longer ones', async () => {
  const folder = released();
  // As if that build had rounded this run differently.
  openDatabase(path.join(folder, 'lab.db'))
    .exec('UPDATE iterates SET x = zeroblob(length(x)) WHERE run_id = 1')
    .close();
  const [ours, theirs] = [testLab({ folder }), testLab({ folder: released() })];
  const problem = { ...SWEEPS[1].problem, dataset: path.join(folder, 'small.svm') };
  expect((await ours.call('sweeps.estimate', { sweep: { ...SWEEPS[1], problem } })).runsStored).toBe(0);

  const parcel = path.join(folder, 'parcel.svag');
  for (const [route, request] of [
    ['experiments.resume', { recompute: true }],
    ['experiments.extend', { epochs: 6 }],
  ]) {
    await theirs.call(route, { id: 1, ...request });
    const { runsDiverged } = await theirs.finished(1);
    await theirs.call('experiments.pack', { ids: [1], path: parcel });
    const [merged] = await ours.merge([parcel]);
    expect(merged).toMatchObject({ id: 1, status: 'done', runsDone: 16, runsDiverged });
    expect(merged.runsByNumerics).toEqual({ [NUMERICS]: 16 });
    expect(bitsOf(ours.context.store, 1)).toEqual(bitsOf(theirs.context.store, 1));
  }
  expect(await ours.merge([path.join(released(), 'lab.db')])).toContainEqual(
    expect.objectContaining({ id: 1, runsAdded: 0 }),
  );
});

it('a tuning of another build is recomputed whole', async () => {
  const lab = testLab({ folder: released() });
  await lab.call('experiments.resume', { id: 3, recompute: true });
  const { status, runsDone, runsTotal, runsByNumerics } = await lab.finished(3);
  expect([status, runsTotal, runsByNumerics]).toEqual(['done', runsDone, { [NUMERICS]: runsDone }]);
  expect((await lab.call('tuning.result', { id: 3 })).step).toBeGreaterThan(0);
  expect(lab.context.store.aside.has(3)).toBe(false);
});
