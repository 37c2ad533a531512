import * as z from 'zod';
import { formula } from '../text/rich-text.ts';
import { describe, WITH_TABLE } from './description.ts';

export const svag = describe({
  title: 'SVAG',
  group: 'Variance-reduced',
  summary: 'SAG at θ = 1, SAGA at θ = n, and every θ between them.',
  schema: z.strictObject({ name: z.literal('svag'), ...WITH_TABLE.shape }),
  fields: WITH_TABLE.fields,
  theta: 'swept',
  evaluatesOnce: true,
});

export const asvag = describe({
  title: 'Adaptive SVAG',
  group: 'Variance-reduced',
  summary: 'SVAG that chooses θ at each step.',
  schema: z.strictObject({
    name: z.literal('asvag'),
    epsilon: z.number().positive().default(1e-8),
    /** Multiply the step by 2L times the theorems' bound for the current θ. */
    scaleStep: z.boolean().default(false),
    ...WITH_TABLE.shape,
  }),
  fields: {
    ...WITH_TABLE.fields,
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
