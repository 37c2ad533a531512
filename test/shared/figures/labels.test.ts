import { expect, it } from 'vitest';
import {
  identityKey,
  identityOf,
  stepKey,
  stepValue,
  TUNED_STEP_KEY,
} from '../../../src-shared/figures/identity.ts';
import { seriesLabel, seriesName, stepLabel, thetaLabel } from '../../../src-shared/figures/labels.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { plainText } from '../../../src-shared/text/rich-text.ts';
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

const identity = (method, theta = null) => identityOf({ method: methodSchema.parse(method), theta }, 1000);

it('shortens a series’ name for a sentence and for an axis', () => {
  const names = [
    identity({ name: 'svag', batch: 8 }, 8),
    identity({ name: 'svag' }, 100),
    identity({ name: 'q-saga', q: 4, sampling: 'shuffle' }),
  ].map(seriesName);
  expect(names.map(({ short, column }) => [short, column].map(plainText))).toEqual([
    ['SAG (b = 8)', 'SAG, b = 8'],
    ['θ = 0.1n', '0.1n'],
    ['q-SAGA (q = 4, reshuffled)', 'q-SAGA, q = 4, reshuffled'],
  ]);
});

// Saved figure edits and users' scripts hold these. A change of wording must leave this test as it is.
it('keeps the keys that were released', () => {
  const file = {
    name: 'file',
    file: '/a/mine.js',
    settings: { m: 0.5, batch: 'b'.repeat(30) },
    sampling: 'weights',
  };
  const keys = [
    ...[1, 100, -1000, 1e-5, 1000, 20001].map((theta) => identity({ name: 'svag' }, theta)),
    identity({ name: 'svag', batch: 8, sampling: 'shuffle', table: 'gradients' }, 8),
    identity({ name: 'asvag', epsilon: 1e-5, scaleStep: true, sampling: 'smoothness' }),
    identity({ name: 'q-saga', q: 4, replacement: true }),
    identity({ name: 'svrg', stage: 20000 }),
    identity(file, 1000),
    ...['l-svrg', 'il-svrg', 'sgd', 'gd', 'fista', 'sarah', 'page'].map((name) => identity({ name })),
  ].map(identityKey);
  expect(keys).toEqual([
    ...['θ = 1 (SAG)', 'θ = 0.1n', 'θ = −n', 'θ = 1e-8 n', 'θ = n (SAGA)', 'θ = 20n'],
    'θ = 8 (SAG), reshuffled, table of gradients, b = 8',
    'Adaptive SVAG, ε = 1e-5, scaled step, sampled by smoothness',
    'q-SAGA, q = 4, with replacement',
    'SVRG, stage = 20,000',
    `mine, θ = n, batch = "${'b'.repeat(22)}…, m = 0.5, sampled by weights`,
    ...['L-SVRG', 'IL-SVRG', 'SGD', 'Gradient descent', 'FISTA', 'SARAH', 'PAGE'],
  ]);
  expect([stepKey(stepValue(0.25, 2).text), TUNED_STEP_KEY]).toEqual(['λ = 0.5/L', 'tuned λ']);
});
