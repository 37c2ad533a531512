import { expect, it } from 'vitest';
import { smallSweep, testLab } from '../support/lab.ts';

it('draws, ranks and contrasts stored experiments', async () => {
  const lab = testLab();
  const first = await lab.run(smallSweep(lab.folder));
  const second = await lab.run(smallSweep(lab.folder, { epochs: 8, theta: 'n' }));
  const comparison = { experiments: [first.id, second.id, first.id] };

  const { panels, warnings } = await lab.call('comparisons.figure', { comparison });
  const finals = lab.context.traces(second.id)[0].runs.map(({ trace }) => trace.gradientNorm[8]);
  expect([panels[0].curves.length, warnings]).toEqual([5, []]);
  expect(panels[0].curves[4].y[8]).toBe(finals.sort((a, b) => a - b)[1]);

  const { groups } = await lab.call('comparisons.ranking', { comparison });
  expect(groups.map(({ rows }) => rows.length)).toEqual([5]);
  expect((await lab.call('comparisons.settings', comparison)).rows).toEqual([
    { setting: 'θ', values: ['1, 0.01n, 0.1n, n', 'n'] },
    { setting: 'epochs', values: ['5', '8'] },
  ]);
});

it('overlays the guarantee on the covered series only, above what it bounds', async () => {
  const lab = testLab();
  const problem = { kind: 'rotation', n: 10, angleDegrees: 90 };
  const { id } = await lab.run({ problem, theta: 'n', step: ['0.5*bound', '3*bound'], reference: true });
  const comparison = { experiments: [id], y: 'residual', guarantee: true };
  const { panels, warnings } = await lab.call('comparisons.figure', { comparison });
  const [covered, beyond] = panels[0].curves;
  expect(covered.guarantee.y[0] / covered.guarantee.y[1]).toBeCloseTo(11, 9);
  expect(covered.y.every((value, point) => value < covered.guarantee.y[point])).toBe(true);
  expect(beyond.guarantee).toBeUndefined();
  expect(warnings).toContainEqual(expect.stringContaining('3 times the bound'));
});

it('saves, replaces, reopens and deletes a comparison', async () => {
  const lab = testLab();
  const { id: experiment } = await lab.run(smallSweep(lab.folder));
  const comparison = { experiments: [experiment], centre: 'median', xRange: [1, 2] };
  const { id } = await lab.call('comparisons.save', { name: 'draft', comparison });
  await lab.call('comparisons.save', { id, name: 'final', comparison });
  expect(await testLab({ folder: lab.folder }).call('comparisons.list', {})).toMatchObject([
    { id, name: 'final', comparison },
  ]);
  await lab.call('comparisons.delete', { id });
  expect(await lab.call('comparisons.list', {})).toEqual([]);
  await expect(
    lab.call('comparisons.save', { name: 'lost', comparison: { experiments: [99] } }),
  ).rejects.toThrow('99');
});
