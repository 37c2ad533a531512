import * as z from 'zod';
import { formula } from '../text/rich-text.ts';
import { describe, step, STOCHASTIC, WITH_TABLE, timesBatch } from './description.ts';

export const qSaga = describe({
  title: 'q-SAGA',
  group: 'Variance-reduced',
  summary: 'SAGA that renews q stored gradients at each step.',
  schema: z.strictObject({
    name: z.literal('q-saga'),
    q: z.int().positive().default(1),
    replacement: z.boolean().default(false),
    ...WITH_TABLE.shape,
  }),
  fields: {
    ...WITH_TABLE.fields,
    q: {
      type: 'number',
      label: 'Rows updated, q',
      symbol: formula('q'),
      rules: { integer: true, positive: true },
    },
    replacement: { type: 'check', label: 'Draw them with replacement', inLabel: 'with replacement' },
  },
  mainSetting: (b) => ({ q: [1, 2, 4].map((times) => timesBatch(times, b)) }),
  color: { light: '#a88f00', dark: '#f0e442' },
  misfit: ({ q }, n) => (q > n ? `q-saga's q is ${q}, but the problem has only ${n} rows.` : undefined),
});

export const sgd = describe({
  title: 'SGD',
  group: 'Plain and adaptive SGD',
  summary: 'Stochastic gradient descent, with a constant or decaying step.',
  schema: z.strictObject({
    name: z.literal('sgd'),
    decay: z.number().nonnegative().default(0),
    ...STOCHASTIC.shape,
  }),
  fields: {
    ...STOCHASTIC.fields,
    decay: { type: 'number', label: 'Decay', hint: 'The step is λ/(1 + decay·epoch).', rules: { min: 0 } },
  },
  mainSetting: () => ({ decay: [0, 0.1, 1, 10] }),
  color: { light: '#6b7480', dark: '#8b949e' },
  evaluatesOnce: true,
});

export const gd = describe({
  title: 'Gradient descent',
  group: 'Full gradient',
  summary: 'One full gradient for each step.',
  schema: z.strictObject({ name: z.literal('gd'), step }),
  fields: {},
  color: { light: '#0b5d5d', dark: '#5fb3b3' },
  isTableless: true,
});

export const fista = describe({
  title: 'FISTA',
  group: 'Full gradient',
  summary: 'Gradient descent with Nesterov’s momentum.',
  schema: z.strictObject({ name: z.literal('fista'), step }),
  fields: {},
  color: { light: '#4f9a1f', dark: '#a4dd6c' },
  isTableless: true,
});
