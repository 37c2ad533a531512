import { expect, it } from 'vitest';
import { defaultName } from '../../src-main/experiments/names.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { testLab } from '../support/lab.ts';

it('names a comparison and a grid by what they vary, with γ as it was written', () => {
  const { store } = testLab().context;
  const nameOf = (settings, l2 = 1 / 270) => {
    const sweep = sweepSchema.parse({ problem: { kind: 'linear', dataset: 'data', l2 }, ...settings });
    return defaultName(store, { sweep, facts: { n: 270, L: 1 }, kind: 'sweep' }).replace(
      'data, logistic, ',
      '',
    );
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
    'γ = 1/n: comparison of 4 θ',
    'γ = 1/n: comparison of SAGA vs SVRG',
    'γ = 0.1/n: SVRG, stage = n/2',
    'γ = 0.01: SAGA, 3 batch values',
    'γ = 0.01: 4 θ × 2 batch values',
    'γ = 0.01: Ours vs SAG',
  ]);
});
