// The baselines that run from a method file of the same name in resources/methods. A default stands in the file, so
// that a copy of it runs alike, and again here, so that a series' key can leave it out.
import * as z from 'zod';
import { formula } from '../text/rich-text.ts';
import {
  batchMisfit,
  describe,
  PROBABILITY,
  SAMPLING,
  sampling,
  STAGE,
  step,
  STOCHASTIC,
  type Field,
  type Sampling,
} from './description.ts';

const sdca = describe({
  title: 'SDCA',
  group: 'Variance-reduced',
  summary: 'Dual coordinate ascent. It has no step to tune, and needs γ > 0.',
  isFile: true,
  paper: 'Shalev-Shwartz and Zhang, 2013',
  schema: z.strictObject({ name: z.literal('sdca'), sampling, step }),
  fields: { sampling: SAMPLING },
  step: 'none',
  needs: ['dataset', 'no-prox', 'no-penalty', 'convex', 'l2'],
  color: { light: '#0b7a3b', dark: '#4cc97f' },
  isTableless: true,
});

const pointSaga = describe({
  title: 'Point-SAGA',
  group: 'Accelerated',
  summary: 'SAGA with a proximal step on each row.',
  isFile: true,
  paper: 'Defazio, 2016',
  schema: z.strictObject({ name: z.literal('point-saga'), sampling, step }),
  fields: { sampling: SAMPLING },
  needs: ['dataset', 'no-prox', 'no-penalty', 'convex'],
  color: { light: '#b3261e', dark: '#ff8a80' },
  isTableless: true,
});

const katyusha = describe({
  title: 'Katyusha',
  group: 'Accelerated',
  summary: 'SVRG with Nesterov’s momentum and a pull towards the anchor.',
  isFile: true,
  paper: 'Allen-Zhu, 2017',
  schema: z.strictObject({
    name: z.literal('katyusha'),
    stage: z.int().positive().optional(),
    sampling,
    step,
  }),
  fields: { sampling: SAMPLING, stage: { ...STAGE, fallback: { formula: '2n', of: (n) => 2 * n } } },
  mainSetting: () => ({ stage: ['n/2', 'n', '2n', '4n'] }),
  needs: ['dataset', 'no-penalty', 'convex'],
  color: { light: '#12407a', dark: '#6fa8f5' },
  isTableless: true,
});

const lKatyusha = describe({
  title: 'L-Katyusha',
  group: 'Accelerated',
  summary: 'Loopless Katyusha. It needs γ > 0.',
  isFile: true,
  paper: 'Kovalev, Horváth and Richtárik, 2020',
  schema: z.strictObject({
    name: z.literal('l-katyusha'),
    q: z.number().positive().max(1).optional(),
    sampling,
    step,
  }),
  fields: { sampling: SAMPLING, q: { ...PROBABILITY, fallback: { formula: '1/n', of: (n) => 1 / n } } },
  mainSetting: () => ({ q: ['2/n', '1/n', '0.5/n'] }),
  needs: ['dataset', 'no-penalty', 'convex', 'l2'],
  color: { light: '#008aa0', dark: '#57d7ec' },
  isTableless: true,
});

/** What the three methods with an adaptive step share. They step once for each mini-batch, at a cost of O(N). */
const ADAPTIVE = {
  group: 'Plain and adaptive SGD',
  isFile: true,
  isTableless: true,
  mainSetting: () => ({ batch: ['sqrt(n)/4', 'sqrt(n)', '4sqrt(n)', '16sqrt(n)'] }),
  misfit(method: { name: string; batch?: number; sampling: Sampling }, n: number): string | undefined {
    const { name, sampling } = method;
    const weighted =
      sampling === 'smoothness' || sampling === 'weights'
        ? `${name} does not correct for rows that are drawn by weight. Choose another sampling.`
        : undefined;
    return batchMisfit(method, n) ?? weighted;
  },
} as const;

const epsilon = z.number().positive().default(1e-8);
const EPSILON: Field = {
  type: 'number',
  label: 'ε in the denominator',
  symbol: formula('ε', '\\varepsilon'),
  rules: { positive: true },
};

const adagrad = describe({
  ...ADAPTIVE,
  title: 'AdaGrad',
  summary: 'Divides each weight’s step by the root of its summed squared gradients.',
  paper: 'Duchi, Hazan and Singer, 2011',
  schema: z.strictObject({ name: z.literal('adagrad'), epsilon, ...STOCHASTIC.shape }),
  fields: { ...STOCHASTIC.fields, epsilon: EPSILON },
  needs: ['no-prox'],
  color: { light: '#6f6a00', dark: '#c8c25a' },
});

const beta = z.number().min(0).lt(1);

const adam = describe({
  ...ADAPTIVE,
  title: 'Adam',
  summary: 'Scales each weight’s step by running means of its gradient and of its square.',
  paper: 'Kingma and Ba, 2015',
  schema: z.strictObject({
    name: z.literal('adam'),
    beta1: beta.default(0.9),
    beta2: beta.default(0.999),
    epsilon,
    ...STOCHASTIC.shape,
  }),
  fields: {
    ...STOCHASTIC.fields,
    beta1: {
      type: 'number',
      label: 'Gradient decay β₁',
      symbol: formula('β₁', '\\beta_1'),
      rules: { min: 0, max: 1 },
    },
    beta2: {
      type: 'number',
      label: 'Square decay β₂',
      symbol: formula('β₂', '\\beta_2'),
      rules: { min: 0, max: 1 },
    },
    epsilon: EPSILON,
  },
  needs: ['no-prox'],
  color: { light: '#d1337a', dark: '#ff94c2' },
});

const sps = describe({
  ...ADAPTIVE,
  title: 'SPS',
  summary: 'SGD with Polyak’s step, which λ caps.',
  paper: 'Loizou, Vaswani, Laradji and Lacoste-Julien, 2021',
  schema: z.strictObject({
    name: z.literal('sps'),
    c: z.number().positive().default(0.5),
    ...STOCHASTIC.shape,
  }),
  fields: {
    ...STOCHASTIC.fields,
    c: {
      type: 'number',
      label: 'Constant c',
      symbol: formula('c'),
      hint: 'The step is fᵢ/(c‖∇fᵢ‖²), and at most λ.',
      rules: { positive: true },
    },
  },
  needs: ['dataset', 'no-prox'],
  color: { light: '#8c564b', dark: '#d6a397' },
});

const lBfgs = describe({
  title: 'L-BFGS',
  group: 'Full gradient',
  summary: 'Quasi-Newton with a line search. It has no step to tune.',
  isFile: true,
  paper: 'Liu and Nocedal, 1989',
  schema: z.strictObject({ name: z.literal('l-bfgs'), memory: z.int().positive().default(10), step }),
  fields: { memory: { type: 'number', label: 'Pairs remembered', rules: { integer: true, positive: true } } },
  step: 'none',
  mainSetting: () => ({ memory: [5, 10, 20] }),
  needs: ['dataset', 'no-prox'],
  color: { light: '#2b2f36', dark: '#e3e6ea' },
  isTableless: true,
});

export const CATALOGUE = [sdca, pointSaga, katyusha, lKatyusha, adagrad, adam, sps, lBfgs];
