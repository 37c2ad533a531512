import * as z from 'zod';
import { formula } from '../text/rich-text.ts';
import { BATCH, batch, describe, SAMPLING, sampling, step, TABLE, table } from './description.ts';

export const qSaga = describe({
  title: 'q-SAGA',
  schema: z.strictObject({
    name: z.literal('q-saga'),
    q: z.int().positive().default(1),
    replacement: z.boolean().default(false),
    sampling,
    table,
    batch,
    step,
  }),
  fields: {
    sampling: SAMPLING,
    table: TABLE,
    batch: BATCH,
    q: {
      type: 'number',
      label: 'Rows updated, q',
      symbol: formula('q'),
      rules: { integer: true, positive: true },
    },
    replacement: { type: 'check', label: 'Draw them with replacement', inLabel: 'with replacement' },
  },
  color: { light: '#a88f00', dark: '#f0e442' },
  misfit: ({ q }, n) => (q > n ? `q-saga's q is ${q}, but the problem has only ${n} rows.` : undefined),
});
