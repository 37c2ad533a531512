import { copyFileSync, rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { smallSweep, testLab } from '../support/lab.ts';

it('starts nothing of a study whose last problem does not fit in memory', async () => {
  const lab = testLab();
  const { problem, ...settings } = smallSweep(lab.folder);
  const huge = { ...problem, l2Mode: 'stored', read: { features: 5_000_000 } };
  await expect(
    lab.call('studies.start', { study: { ...settings, problems: [problem, huge] } }),
  ).rejects.toThrow(/^Problem 2 .*needs .* of memory/);
  expect(lab.list()).toEqual([]);
});

it('runs small problems on the data that their check has read', async () => {
  const lab = testLab();
  const { problem, ...settings } = smallSweep(lab.folder);
  const problems = [problem, { ...problem, dataset: `${problem.dataset}.copy`, l2: 0.1 }];
  copyFileSync(problem.dataset, problems[1].dataset);
  const { experiments } = await lab.call('studies.start', { study: { ...settings, problems } });
  for (const { dataset } of problems) rmSync(dataset);
  const ended = await Promise.all(experiments.map(({ id }) => lab.finished(id)));
  expect(ended.map(({ status }) => status)).toEqual(['done', 'done']);
});
