import { expect, it } from 'vitest';
import { defaultNames, namesAfter } from '../../src-main/experiments/names.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { smallSweep, testLab } from '../support/lab.ts';

it('names a comparison and a grid by what they vary, with γ as it was written', () => {
  const { store } = testLab().context;
  const nameOf = (settings, l2 = 1 / 270) => {
    const sweep = sweepSchema.parse({ problem: { kind: 'linear', dataset: 'data', l2 }, ...settings });
    return defaultNames(store, { sweep, facts: { n: 270, L: 1 }, kind: 'sweep' }).shortName;
  };
  const compared = { step: 'tuned', passes: 'auto' };
  const svrg = { name: 'svrg', tune: { stage: ['n/2', 'n'] } };
  expect([
    nameOf(compared),
    nameOf({ ...compared, theta: 'saga', methods: ['svag', svrg] }),
    nameOf({ methods: [{ name: 'svrg', stage: 'n/2' }] }, 0.1 / 270),
    nameOf({ methods: [{ name: 'saga', grid: { batch: [1, 8, 'sqrt(n)'] } }] }, 0.01),
    nameOf({ methods: [{ name: 'svag', grid: { batch: [1, 8] } }] }, 0.01),
    nameOf({ methods: [{ file: '/mine.js', label: 'Ours', grid: { tau: [1, 2] } }, 'sag'] }, 0.01),
  ]).toEqual([
    '4 values of θ at tuned steps, γ = 1/n',
    'SAGA vs SVRG at tuned steps, γ = 1/n',
    'SVRG, stage = n/2, γ = 0.1/n',
    'SAGA, 3 batch values, γ = 0.01',
    '4 values of θ × 2 batch values, γ = 0.01',
    'Ours vs SAG, γ = 0.01',
  ]);
});

it('keeps a γ over n whose value is a round number, and drops the short name once the user renames', async () => {
  const lab = testLab();
  const sweep = smallSweep(lab.folder, { seeds: 1, epochs: 1, theta: [1, 'n'] });
  const plain = await lab.run(sweep);
  const l2 = `${(await lab.call('experiments.get', { id: plain.id })).facts.n}/n`;
  const { id, name } = await lab.run({ ...sweep, problem: { ...sweep.problem, l2 } });
  expect(name).toBe(`SAG vs SAGA on small.svm, logistic, γ = ${l2}`);
  const { rows } = await lab.call('comparisons.settings', { experiments: [plain.id, id] });
  expect(rows).toEqual([{ setting: 'γ', values: ['0.01', l2] }]);

  const shortNameAfter = async (changes) =>
    (await lab.call('experiments.update', { id, ...changes })).shortName;
  expect(await shortNameAfter({ name, notes: 'The name is as it was.' })).toBe(`SAG vs SAGA, γ = ${l2}`);
  expect(await shortNameAfter({ name: 'Mine on small.svm, logistic' })).toBeNull();
});

it('replaces a default name of version 0.2 after an extension, but not one that the user added to', async () => {
  const lab = testLab();
  const { store } = lab.context;
  const { id } = await lab.run(smallSweep(lab.folder, { seeds: 1, epochs: 1, theta: [1, 2, 3, 4] }));
  const before = store.experiments.get(id);
  const after = (name) =>
    namesAfter(store, { ...before, name }, { ...before.sweep, theta: [1, 2, 3, 4, 5] }).name;
  expect(after('small.svm, logistic, γ = 0.01: 4 θ')).toMatch(/^5 values of θ on/);
  expect(after('small.svm, logistic, γ = 0.01: 4 θ FINAL for the paper')).toBeUndefined();
});
