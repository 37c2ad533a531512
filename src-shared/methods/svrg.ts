import * as z from 'zod';
import { BATCH, batch, describe, SAMPLING, sampling, step, TABLE, table } from './description.ts';

/** The iterations from one renewal of the whole table to the next. */
export const stageOf = ({ stage }: { stage?: number }, n: number): number => stage ?? 2 * n;

export const svrg = describe({
  title: 'SVRG',
  schema: z.strictObject({
    name: z.literal('svrg'),
    stage: z.int().positive().optional(),
    sampling,
    table,
    batch,
    step,
  }),
  fields: {
    sampling: SAMPLING,
    table: TABLE,
    batch: BATCH,
    stage: {
      type: 'number',
      label: 'Iterations in a stage',
      rules: { integer: true, positive: true },
      fallback: { formula: '2n', of: (n) => stageOf({}, n) },
    },
  },
  color: { light: '#45209a', dark: '#9d7bf7' },
});
