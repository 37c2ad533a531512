import { z } from 'zod';
import { comparisonSchema } from '../comparison.ts';
import type { Figure } from '../figure.ts';
import { route } from './route.ts';

export const comparisonRoutes = {
  'comparisons.figure': route<Figure>()(z.strictObject({ comparison: comparisonSchema })),
};
