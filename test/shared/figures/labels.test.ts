import { expect, it } from 'vitest';
import { seriesLabel, stepLabel, thetaLabel } from '../../../src-shared/figures/labels.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { methodSchema } from '../../../src-shared/methods/methods.ts';

it('writes numbers for people', () => {
  const values = [0, 0.012345, 999.6, 32561, 1.5e-7, -2e9, 0.00099999, Infinity];
  expect(values.map((value) => formatNumber(value))).toEqual([
    '0',
    '0.0123',
    '1000',
    '32,561',
    '1.5e-7',
    '−2e9',
    '0.001',
    '∞',
  ]);
});

it('spells θ and the step as they were most likely written', () => {
  const thetas = [1, 0.1 * 32561, 20, 0, -32561 / 2, 32561 / 3, 32561];
  expect(thetas.map((theta) => thetaLabel(theta, 32561).slice(4))).toEqual([
    '1 (SAG)',
    '0.1n',
    '20',
    '0',
    '−0.5n',
    '0.333n',
    'n (SAGA)',
  ]);
  expect([0.5 / 3.5001, 0.01].map((step) => stepLabel(step, 3.5001))).toEqual(['λ = 0.5/L', 'λ = 0.01']);
});

it("names a method's changed settings", () => {
  const method = methodSchema.parse({ name: 'q-saga', q: 4, sampling: 'shuffle' });
  expect(seriesLabel({ method, theta: null }, 10)).toBe('q-SAGA, q = 4, reshuffled');
});
