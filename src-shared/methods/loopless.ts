import * as z from 'zod';
import { describe, SAMPLING, sampling, TABLE, table, type Field } from './description.ts';

export const probabilityOf = ({ q }: { q?: number }, n: number): number => q ?? 1 / n;

const settings = { q: z.number().positive().max(1).optional(), sampling, table };
const Q: Field = {
  type: 'number',
  label: 'Update probability q',
  rules: { positive: true, max: 1 },
  fallback: { formula: '1/n', of: (n) => probabilityOf({}, n) },
};
const fields = { sampling: SAMPLING, table: TABLE, q: Q };

export const lSvrg = describe({
  title: 'L-SVRG',
  schema: z.strictObject({ name: z.literal('l-svrg'), ...settings }),
  fields,
  color: { light: '#8a7ff0', dark: '#c9c2ff' },
});

export const ilSvrg = describe({
  title: 'IL-SVRG',
  schema: z.strictObject({ name: z.literal('il-svrg'), ...settings }),
  fields,
  color: { light: '#7a4a12', dark: '#b08350' },
});
