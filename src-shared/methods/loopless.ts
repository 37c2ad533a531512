import * as z from 'zod';
import {
  batchOf,
  describe,
  PROBABILITY,
  WITH_TABLE,
  type Field,
  TUNED_PROBABILITIES,
} from './description.ts';

/** The chance, at each step, that a row is renewed. */
export function probabilityOf(method: { name: string; q?: number; batch?: number }, n: number): number {
  return method.q ?? batchOf(method) / n;
}

const settings = { q: z.number().positive().max(1).optional(), ...WITH_TABLE.shape };
const Q: Field = { ...PROBABILITY, fallback: { formula: 'b/n', of: (n, b) => b / n } };
const fields = { ...WITH_TABLE.fields, q: Q };

export const lSvrg = describe({
  title: 'L-SVRG',
  group: 'Variance-reduced',
  summary: 'Loopless SVRG: takes a full gradient at random times.',
  schema: z.strictObject({ name: z.literal('l-svrg'), ...settings }),
  fields,
  mainSetting: TUNED_PROBABILITIES,
  color: { light: '#8a7ff0', dark: '#c9c2ff' },
});

export const ilSvrg = describe({
  title: 'IL-SVRG',
  group: 'Variance-reduced',
  summary: 'Renews each stored gradient independently, at random times.',
  schema: z.strictObject({ name: z.literal('il-svrg'), ...settings }),
  fields,
  mainSetting: TUNED_PROBABILITIES,
  color: { light: '#7a4a12', dark: '#b08350' },
});
