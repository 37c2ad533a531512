import * as z from 'zod';
import { describe, SAMPLING, sampling, TABLE, table } from './description.ts';

export const svag = describe({
  title: 'SVAG',
  schema: z.strictObject({ name: z.literal('svag'), sampling, table }),
  fields: { sampling: SAMPLING, table: TABLE },
  theta: 'swept',
  evaluatesOnce: true,
});
