import * as z from 'zod';
import { BATCH, batch, describe, SAMPLING, sampling, step } from './description.ts';

export const sgd = describe({
  title: 'SGD',
  schema: z.strictObject({
    name: z.literal('sgd'),
    decay: z.number().nonnegative().default(0),
    sampling,
    batch,
    step,
  }),
  fields: {
    sampling: SAMPLING,
    batch: BATCH,
    decay: { type: 'number', label: 'Decay', hint: 'The step is λ/(1 + decay·epoch).', rules: { min: 0 } },
  },
  color: { light: '#6b7480', dark: '#8b949e' },
  evaluatesOnce: true,
});
