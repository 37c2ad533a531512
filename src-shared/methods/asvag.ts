import * as z from 'zod';
import { formula } from '../text/rich-text.ts';
import { BATCH, batch, describe, SAMPLING, sampling, step, TABLE, table } from './description.ts';

export const asvag = describe({
  title: 'Adaptive SVAG',
  schema: z.strictObject({
    name: z.literal('asvag'),
    epsilon: z.number().positive().default(1e-8),
    /** Multiply the step by 2L times the theorems' bound for the current θ. */
    scaleStep: z.boolean().default(false),
    sampling,
    table,
    batch,
    step,
  }),
  fields: {
    sampling: SAMPLING,
    table: TABLE,
    batch: BATCH,
    epsilon: {
      type: 'number',
      label: 'ε',
      symbol: formula('ε', '\\varepsilon'),
      hint: 'θ drifts to 0 once ‖d‖² is below it.',
      rules: { positive: true },
    },
    scaleStep: {
      type: 'check',
      label: 'Scale the step to the theorems’ bound for the current θ',
      inLabel: 'scaled step',
    },
  },
  color: { light: '#c2489b', dark: '#f59ad6' },
  theta: 'adaptive',
  evaluatesOnce: true,
});
