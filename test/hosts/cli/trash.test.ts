import { statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { testCli } from '../../support/cli.ts';
import { testLab } from '../../support/lab.ts';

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
  expect((await cli.svag('compact')).stdout).toMatch(/^Removed 1 experiment for good. The database shrank/);
  expect(statSync(cli.database).size).toBeLessThan(size / 2);
  expect((await cli.svag('restore', id)).status).toBe(2);
});
