import { statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { testCli } from '../../support/cli.ts';
import { testLab } from '../../support/lab.ts';
import { bitsIn } from '../../support/stored.ts';

it('going back to fewer epochs puts the longer runs in the trash, and says how to keep them', async () => {
  const cli = testCli();
  const sweep = { problem: { kind: 'rotation', n: 10 }, theta: 'n', seeds: 2, epochs: 20 };
  await cli.json('run', cli.write('sweep.json', sweep));
  const short = bitsIn(cli.database);
  await cli.json('run', cli.write('sweep.json', { ...sweep, seeds: 1, epochs: 50 }));
  // An extension is cancelled while it is queued, and is then given the longer run of seed 0.
  const { context } = testLab({ folder: cli.folder });
  await context.resume(1, { epochs: 50 });
  await context.cancel(1);
  const { runs } = context.store;
  const [{ spec, origin }] = runs.list(2);
  runs.add(1, [{ ...runs.get(2, spec), origin }]);

  await cli.json('pack', 1, '--out', 'parcel.svag');
  expect((await cli.svag('merge', 'parcel.svag', '--db', 'theirs.db')).stderr).toContain(
    'svag extend 1 --epochs 20',
  );
  expect(await cli.svag('extend', 1, '--epochs', 2)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Give 20'),
  });
  expect((await cli.svag('extend', 1, '--epochs', 20)).stderr).toContain('svag restore 3');
  expect(bitsIn(cli.database)).toEqual(short);
  expect(await cli.json('restore', 3)).toMatchObject([{ runsDone: 1, runsTotal: 2 }]);
  expect(bitsIn(cli.database, 3)).toEqual(bitsIn(cli.database, 2));
});

it('experiments are extended, deleted with a warning, restored, and removed for good', async () => {
  const cli = testCli();
  const lab = testLab({ folder: cli.folder });
  const { id } = await lab.run({
    problem: { kind: 'rotation', n: 10 },
    step: '0.01/L',
    seeds: 5,
    epochs: 10,
  });
  await lab.call('comparisons.save', { name: 'Figure 2', comparison: { experiments: [id] } });
  await lab.close();
  expect(await cli.json('extend', id, '--epochs', 4000, '--step', '0.02/L')).toMatchObject({
    status: 'done',
    runsDone: 30,
  });
  const { size } = statSync(cli.database);

  expect(await cli.svag('delete', id)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"Figure 2".*--force/),
  });
  expect(await cli.json('delete', id, '--force')).toEqual({ deleted: [id] });
  expect(await cli.json('list', '--deleted')).toMatchObject([{ id, runsDone: 30 }]);
  expect(await cli.json('restore', id)).toMatchObject([{ id, status: 'done' }]);
  await cli.json('delete', id, '--force');
  expect((await cli.svag('compact')).stdout).toMatch(
    /^Removed 1 experiment permanently. The database shrank/,
  );
  expect(statSync(cli.database).size).toBeLessThan(size / 2);
  expect((await cli.svag('restore', id)).status).toBe(2);
});
