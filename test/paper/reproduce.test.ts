import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { PANELS } from '../../src-main/paper/panels.ts';
import { dataFile, hasData } from '../support/data.ts';
import { testLab } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';
import { lookalike } from './mirror.ts';

it("has the paper's 14 panels, with its settings", () => {
  const sweeps = PANELS.map((panel) => panel.sweep({ dataset: 'file', seeds: 7, epochs: 3 }));
  const [maps, logistic, svm] = [sweeps.slice(0, 2), sweeps.slice(2, 8), sweeps.slice(8)];
  expect(maps).toMatchObject(
    [100, 10_000].map((n) => ({ problem: { n, angleDegrees: 179 }, seeds: 1, epochs: 100 })),
  );
  expect(logistic.map(({ problem }) => [problem.loss, problem.l2])).toEqual(Array(6).fill(['logistic', 0]));
  expect(svm.map(({ problem }) => problem.l2)).toEqual([1e-3, 1e-3, 1e-4, 0.1, 1e-3, 0.1]);
  expect([svm[0], svm[5]].map(({ problem }) => problem.positiveLabels)).toEqual([
    [1, 2],
    [5, 6, 7, 8, 9],
  ]);
  expect(svm[0]).toMatchObject({ theta: [1, '0.01n', '0.1n', 'n'], step: ['0.5/L'], seeds: 7, epochs: 3 });
});

describe('scanning a folder', () => {
  it('goes by size, and looks where the collection keeps its files', async () => {
    const folder = scratchFolder();
    const whole = path.join(folder, 'binary', 'Breast-Cancer_scale.txt.gz');
    mkdirSync(path.dirname(whole));
    writeFileSync(whole, gzipSync(lookalike()));
    writeFileSync(path.join(folder, 'breast-cancer_scale'), lookalike(600));
    writeFileSync(path.join(folder, 'a9a'), '<html><body>Not found</body></html>');
    const files = await testLab().call('paper.scan', { folder });
    expect(files.map((file) => file.path)).toEqual([null, whole, null, null, null, null]);
    expect(files[2].rejected).toEqual([expect.stringContaining('web page')]);
  });

  it.skipIf(!hasData)('never takes a part of a set for the set', async () => {
    const folder = scratchFolder();
    const links = {
      protein: 'protein.val',
      'protein.val': 'protein.val',
      a9a: 'a9a.truncated',
      mushrooms: 'mushrooms',
    };
    for (const [name, target] of Object.entries(links))
      symlinkSync(dataFile(target), path.join(folder, name));
    const files = await testLab().call('paper.scan', { folder });
    expect(files.filter((file) => file.path).map(({ set }) => set)).toEqual(['mushrooms']);
    expect(files[0].rejected).toEqual([
      'protein has 2,871 rows and 357 features, but the set has 17,766 rows and 357 features.',
      'protein.val is only a part of protein.',
    ]);
  });

  it('names a folder that is not there', async () => {
    const folder = path.join(scratchFolder(), 'nowhere');
    await expect(testLab().call('paper.scan', { folder })).rejects.toThrow(
      `${folder}: there is no such folder`,
    );
  });
});

describe('running a panel', () => {
  function setUp(rows) {
    const lab = testLab();
    const dataset = path.join(lab.folder, 'breast-cancer_scale');
    writeFileSync(dataset, lookalike(rows));
    const start = async (settings) =>
      lab.context.finished(
        (await lab.call('paper.start', { panel: '3b', dataset, seeds: 2, epochs: 2, ...settings })).id,
      );
    const shown = async () =>
      (await lab.call('paper.panels', {})).flatMap(({ id, experiment }) =>
        experiment ? [[id, experiment.id]] : [],
      );
    return { ...lab, start, shown };
  }

  it('runs it once for each choice of settings, and shows the newest', async () => {
    const { call, start, shown } = setUp();
    const first = await start();
    await call('experiments.update', { id: first.id, name: 'renamed' });
    expect((await start()).id).toBe(first.id);
    const longer = await start({ epochs: 3 });
    expect(longer).toMatchObject({ status: 'done', runsDone: 8 });
    expect(await shown()).toEqual([['3b', longer.id]]);
  });

  it('lets go of an experiment that no longer has the settings of the paper', async () => {
    const { call, context, start, shown } = setUp();
    const { id } = await start();
    await call('experiments.extend', { id, theta: ['0.5n'] });
    await context.finished(id);
    expect(await shown()).toEqual([]);
    await expect(call('paper.export', { panel: '3b', experiment: id })).rejects.toThrow(
      "is not the paper's panel",
    );
  });

  it('refuses a part of the set', async () => {
    await expect(setUp(500).start()).rejects.toThrow('needs the whole set');
  });
});
