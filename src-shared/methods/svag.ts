import * as z from 'zod';
import { BATCH, batch, describe, SAMPLING, sampling, step, TABLE, table } from './description.ts';

export const svag = describe({
  title: 'SVAG',
  schema: z.strictObject({ name: z.literal('svag'), sampling, table, batch, step }),
  fields: { sampling: SAMPLING, table: TABLE, batch: BATCH },
  theta: 'swept',
  evaluatesOnce: true,
});
