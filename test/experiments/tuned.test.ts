import { expect, it } from 'vitest';
import { openDatabase } from '../../src-main/store/addon.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { smallSweep, testLab } from '../support/lab.ts';
import { bitsOf } from '../support/stored.ts';

const TUNED = { step: 'tuned', theta: [1, 'n'], seeds: 2, epochs: 12, tolerance: 1e-3 };

const contentOf = (lab, id) => {
  const { series, tunedSteps, runsTotal } = lab.experiment(id);
  return { series, runsTotal, tunedSteps: new Set(tunedSteps), bits: bitsOf(lab.context.store, id) };
};

it('tuned steps are the same in one sweep, in an extended one, and in merged shards', async () => {
  const [whole, extended, merged] = [testLab(), testLab(), testLab()];
  const queued = await whole.call('experiments.start', { sweep: smallSweep(whole.folder, TUNED) });
  expect(queued).toMatchObject({
    runsTotal: 4,
    name: expect.stringMatching(/^SAG vs SAGA at tuned steps on /),
  });
  expect(await whole.finished(1)).toMatchObject({ status: 'done', runsDone: 4 });
  const expected = contentOf(whole, 1);
  expect(expected.series).toMatchObject([...expected.tunedSteps].map(({ theta, step }) => ({ theta, step })));

  await extended.run(smallSweep(extended.folder, { ...TUNED, theta: 'n' }));
  await extended.call('experiments.extend', { id: 1, theta: ['sag'] });
  await extended.finished(1);
  expect(contentOf(extended, 1)).toEqual(expected);

  const files = [];
  for (const index of [0, 1]) {
    const lab = testLab();
    const sweep = sweepSchema.parse(smallSweep(lab.folder, TUNED));
    expect(await lab.start(sweep, { shard: { index, count: 2 } })).toMatchObject({ runsTotal: 2 });
    await lab.finished(1);
    await lab.close();
    files.push(lab.database);
  }
  expect(await merged.merge(files)).toMatchObject([{ status: 'done', runsAdded: 4 }]);
  expect(contentOf(merged, 1)).toEqual(expected);

  openDatabase(files[0])
    .exec("UPDATE sweeps SET tuned_steps = json_set(tuned_steps, '$[0].step', 7)")
    .close();
  await expect(merged.merge(files)).rejects.toThrow(/conflicting tuned steps/);
});

it('a later sweep takes both the steps and the runs, and a shared step can be tuned afterwards', async () => {
  const lab = testLab();
  const sweep = smallSweep(lab.folder, TUNED);
  await lab.run(sweep);
  expect(await lab.call('sweeps.estimate', { sweep })).toMatchObject({ runs: 4, runsStored: 4 });
  const { id } = await lab.run({ ...sweep, step: 1e-3 });
  await lab.call('experiments.extend', { id, step: 'tuned' });
  expect(await lab.finished(id)).toMatchObject({ status: 'done', runsDone: 8, runsReused: 4 });
  expect(lab.experiment(id).tunedSteps).toEqual(lab.experiment(1).tunedSteps);
});

it('a step in Lfull serves a tuning, and an extension', async () => {
  const lab = testLab();
  const sweep = smallSweep(lab.folder, { methods: 'gd', step: '1/Lfull', seeds: 1 });
  await lab.call('tuning.start', { sweep, tolerance: 0.1 });
  expect(await lab.finished(1)).toMatchObject({ status: 'done', error: null });
  await lab.run({ ...sweep, step: '1/L' });
  await lab.call('experiments.extend', { id: 2, step: '1/Lfull' });
  expect(await lab.finished(2)).toMatchObject({ status: 'done', runsDone: 2 });
  expect(lab.experiment(2).series).toContainEqual(lab.experiment(1).series[0]);
});
