import path from 'node:path';
import { expect, it } from 'vitest';
import { openDatabase } from '../../src-main/store/addon.ts';
import { unpack } from '../releases/driver.ts';
import { smallSweep, testLab } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';

it('keeps a study together when it is saved again or passed on, and removes it with its last problem', async () => {
  const { call, context, folder } = testLab();
  const { problem, ...settings } = smallSweep(folder, { seeds: 1, epochs: 1, theta: [1, 'n'] });
  const problems = [0.1, '1/n'].map((l2) => ({ ...problem, l2 }));
  const { comparison: saved } = await call('studies.start', { study: { ...settings, problems } });
  await context.finished(2);
  await call('studies.update', { id: saved.id, comparison: { ...saved.comparison, facet: 'none' } });
  await call('comparisons.save', { name: 'A copy', comparison: saved.comparison });
  const study = {
    name: 'SAG vs SAGA on small.svm, logistic, 2 values of γ',
    problems: [
      { experiment: 1, label: 'small.svm, logistic, γ = 0.1' },
      { experiment: 2, label: 'small.svm, logistic, γ = 1/n', details: 'γ = 1/n' },
    ],
  };
  expect(await call('studies.list', {})).toMatchObject([{ ...study, comparison: { facet: 'none' } }]);

  const report = await call('comparisons.export', { comparison: saved.comparison, format: 'html' });
  expect(report.name).toBe('SAG-vs-SAGA-on-small-svm-logistic-2-values-of-γ.html');
  expect(report.content).toContain('&quot;l2&quot;: &quot;1/n&quot;');

  const file = path.join(folder, 'study.svag');
  await call('experiments.pack', { ids: [1, 2], path: file });
  const colleague = testLab();
  for (let time = 0; time < 2; time++) await colleague.call('experiments.import', { path: file });
  expect(await colleague.call('studies.list', {})).toMatchObject([study]);
  expect(await colleague.call('comparisons.list', {})).toHaveLength(1);

  for (const [id, left] of [
    [1, ['A copy', study.name]],
    [2, ['A copy']],
  ]) {
    await call('experiments.delete', { ids: [id] });
    await call('trash.empty', {});
    expect((await call('comparisons.list', {})).map(({ name }) => name)).toEqual(left);
  }
});

it('finds the studies and the default names in a database of version 0.2', async () => {
  const folder = scratchFolder();
  unpack(path.resolve('test/releases/0.2.0'), folder);
  const old = openDatabase(path.join(folder, 'lab.db'));
  const save = old.prepare('INSERT INTO comparisons (name, comparison) VALUES (?, ?)');
  for (const [name, experiments] of Object.entries({ Study: [1, 2], 'Its copy': [1, 2], Overlay: [3, 5] }))
    save.run(name, JSON.stringify({ experiments, facet: 'problem', bestSteps: true }));
  old.exec(`
    UPDATE sweeps SET sweep = json_set(json_remove(sweep, '$.name', '$.problem.prox'), '$.problem.l2', 1.0 / 8124),
      facts = json_set(facts, '$.n', 8124) WHERE experiment_id IN (1, 2);
    UPDATE experiments SET dataset = 'a: b', loss = 'logistic', name = 'a: b, logistic, γ = 1.23e-4: 4 θ' WHERE id = 1;
    UPDATE experiments SET name = 'Renamed: twice' WHERE id = 2`);
  old.close();

  const { call } = testLab({ folder });
  expect(await call('studies.list', {})).toMatchObject([
    { name: 'Study', problems: [{ experiment: 1 }, { experiment: 2 }] },
  ]);
  expect((await call('experiments.list', {})).slice(-2)).toMatchObject([
    { name: 'Renamed: twice', shortName: null },
    { name: 'a: b, logistic, γ = 1.23e-4: 4 θ', shortName: '4 θ, γ = 1/n' },
  ]);
});
