import * as z from 'zod';
import { describe, STAGE, WITH_TABLE, TUNED_STAGES } from './description.ts';

/** The iterations from one renewal of the whole table to the next. */
export const stageOf = ({ stage }: { stage?: number }, n: number): number => stage ?? 2 * n;

export const svrg = describe({
  title: 'SVRG',
  group: 'Variance-reduced',
  summary: 'Takes a full gradient at the start of each stage.',
  schema: z.strictObject({
    name: z.literal('svrg'),
    stage: z.int().positive().optional(),
    ...WITH_TABLE.shape,
  }),
  fields: {
    ...WITH_TABLE.fields,
    table: {
      ...WITH_TABLE.fields.table,
      hint: 'The table holds the snapshot’s gradients. SVRG refills it before its first step, so this choice does not change the iterates.',
    },
    stage: { ...STAGE, fallback: { formula: '2n', of: (n) => stageOf({}, n) } },
  },
  mainSetting: TUNED_STAGES,
  color: { light: '#45209a', dark: '#9d7bf7' },
});
