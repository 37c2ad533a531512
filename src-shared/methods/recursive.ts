import * as z from 'zod';
import {
  batchOf,
  describe,
  PROBABILITY,
  STAGE,
  STOCHASTIC,
  TUNED_PROBABILITIES,
  TUNED_STAGES,
} from './description.ts';

/** The iterations from one full gradient of SARAH to the next. */
export const sarahStageOf = ({ stage }: { stage?: number }, n: number): number => stage ?? n;

/** The chance that a step of PAGE takes a full gradient. */
export function pageProbabilityOf(method: { name: string; q?: number; batch?: number }, n: number): number {
  return method.q ?? batchOf(method) / (n + batchOf(method));
}

export const sarah = describe({
  title: 'SARAH',
  group: 'Variance-reduced',
  summary: 'A recursive gradient estimate, restarted at each stage.',
  schema: z.strictObject({
    name: z.literal('sarah'),
    stage: z.int().positive().optional(),
    ...STOCHASTIC.shape,
  }),
  fields: { ...STOCHASTIC.fields, stage: { ...STAGE, fallback: { formula: 'n', of: (n) => n } } },
  mainSetting: TUNED_STAGES,
  color: { light: '#9c1458', dark: '#e8629f' },
  isTableless: true,
});

export const page = describe({
  title: 'PAGE',
  group: 'Variance-reduced',
  summary: 'A recursive gradient estimate, restarted at random times.',
  schema: z.strictObject({
    name: z.literal('page'),
    q: z.number().positive().max(1).optional(),
    ...STOCHASTIC.shape,
  }),
  fields: {
    ...STOCHASTIC.fields,
    q: { ...PROBABILITY, fallback: { formula: 'b/(n + b)', of: (n, b) => b / (n + b) } },
  },
  mainSetting: TUNED_PROBABILITIES,
  color: { light: '#3a96c9', dark: '#8fd3f7' },
  isTableless: true,
});
