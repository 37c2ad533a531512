import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { smallSweep, testLab } from '../support/lab.ts';

it('labels overlaid experiments by what differs, and keeps the keys of saved edits', async () => {
  const { call, run, folder } = testLab();
  const sweep = smallSweep(folder, { seeds: 1, epochs: 2, theta: ['n'] });
  const copy = path.join(folder, 'copy.svm');
  copyFileSync(sweep.problem.dataset, copy);
  const changed = (problem, settings = {}) =>
    run({ ...sweep, ...settings, problem: { ...sweep.problem, ...problem } });
  const plain = await run(sweep);
  const longer = await changed({}, { epochs: 4 });
  const copied = await changed({ dataset: copy });
  const sparse = await changed({ prox: { l1: 0.01 } });
  const named = await changed({ l2: 0.1 }, { name: 'Mine' });
  const again = await run(sweep);

  const figureOf = (other, settings = {}) =>
    call('comparisons.figure', {
      comparison: { experiments: [plain.id, other.id], facet: 'none', ...settings },
    });
  const entriesOf = async (...args) =>
    (await figureOf(...args)).legend.flat().filter(({ role }) => role !== 'sign');
  const labelsOf = async (...args) =>
    (await entriesOf(...args)).map(({ label }) => label.replace('θ = n (SAGA), ', ''));

  expect(await labelsOf(longer)).toEqual(['2 epochs', '4 epochs']);
  expect(await labelsOf(copied)).toEqual(['small.svm', 'copy.svm']);
  expect(await labelsOf(named)).toEqual(['γ = 0.01', 'Mine']);
  expect(await labelsOf(again)).toEqual(['experiment 1', 'experiment 6']);
  const { title, panels } = await figureOf(sparse, { facet: 'problem' });
  expect([title, ...panels.map((panel) => panel.title)]).toEqual([
    'ℓ₁ = 0 vs ℓ₁ = 0.01',
    'ℓ₁ = 0',
    'ℓ₁ = 0.01',
  ]);

  const [, { key }] = await entriesOf(longer);
  expect(key).toContain(longer.name);
  const edits = { series: [{ label: key, name: 'Longer' }] };
  expect(await labelsOf(longer, { edits })).toEqual(['2 epochs', 'Longer']);
});
