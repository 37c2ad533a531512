import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { metricNamed } from '../../src-shared/figures/comparison.ts';
import { exportRequestSchema } from '../../src-shared/figures/exports.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { smallSweep, testLab } from '../support/lab.ts';

const SOURCE = `export default ({ n, record }) => (i, _, k) => {
  const epochs = (k + 1) / n;
  record('theta', -epochs);
  if (epochs > 1) record('size', 100 ** epochs);
};`;

function recordingSweep({ folder }) {
  const file = path.join(folder, 'mine.js');
  writeFileSync(file, SOURCE);
  return smallSweep(folder, { methods: ['saga', { file }], seeds: 2, epochs: 3, pointsPerEpoch: 1 });
}

async function exported(lab, id, format, y?) {
  const request = exportRequestSchema.parse({ format, comparison: { experiments: [id], y } });
  return [...(await lab.export(request)).chunks].join('');
}

it('exports and plots what a method file records', async () => {
  const lab = testLab();
  const { id } = await lab.run(recordingSweep(lab));
  const lines = (await exported(lab, id, 'csv')).trim().split('\n');
  expect(lines[0]).toMatch(/evaluations,method_settings,status,passes,recorded_size,recorded_theta$/);
  expect(lines[1]).toMatch(/^svag,.*,done,0,,$/);
  expect(lines.slice(-4).map((line) => line.split(',').slice(-2).join())).toEqual([
    'NaN,NaN',
    'NaN,-1',
    '10000,-2',
    '1000000,-3',
  ]);
  const { runs } = JSON.parse(await exported(lab, id, 'json'));
  expect(runs.at(-1).trace.recorded_size).toEqual(['NaN', 'NaN', 1e4, 1e6]);
  expect(runs.at(-1).trace.theta).toBeUndefined();

  const figureOf = (name) =>
    lab.call('comparisons.figure', { comparison: { experiments: [id], y: metricNamed(name) } });
  const { panels, warnings, metricLabels } = await figureOf('size');
  expect(panels).toMatchObject([
    { y: { label: 'size', scale: 'log' }, curves: [{ y: [null, null, 1e4, 1e6] }] },
  ]);
  expect(warnings).toEqual(['Series that do not record size are left out: SAGA.']);
  expect(metricLabels.slice(-2)).toEqual(['size', 'theta']);
  expect((await figureOf('recorded_theta')).panels[0].y.scale).toBe('linear');
  await expect(exported(lab, id, 'svg', metricNamed('sise'))).rejects.toThrow(
    /^sise was not recorded. Choose from: gradientNorm, .*, size, recorded_theta.$/,
  );
});

it('keeps recorded numbers through shards, a merge, reuse, the trash and an extension', async () => {
  const [lab, cluster] = [testLab(), testLab()];
  const sweep = recordingSweep(lab);
  for (const index of [0, 1])
    await cluster.finished(
      (await cluster.start(sweepSchema.parse(sweep), { shard: { index, count: 2 } })).id,
    );
  await cluster.close();
  await lab.merge([cluster.database]);
  const [{ id: merged }] = lab.list();
  const csv = await exported(lab, merged, 'csv');
  expect(csv).toContain(',1000000,-3\n');

  await lab.call('experiments.trust', { id: merged });
  const { id, runsReused } = await lab.run(sweep);
  expect(runsReused).toBe(4);
  expect(await exported(lab, id, 'csv')).toBe(csv);
  await lab.call('experiments.delete', { ids: [merged] });
  await lab.call('trash.empty', {});
  expect(await exported(lab, id, 'csv')).toBe(csv);

  await lab.call('experiments.extend', { id, epochs: 4, seeds: 3 });
  await lab.finished(id);
  expect((await exported(lab, id, 'csv')).match(/,100000000,-4\n/g)).toHaveLength(3);
});
