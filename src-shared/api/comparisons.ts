import * as z from 'zod';
import { comparisonSchema, type SavedComparison, type SettingsTable } from '../figures/comparison.ts';
import { exportRequestSchema, type ExportedFile } from '../figures/exports.ts';
import type { FigureWithNotices } from '../figures/notices.ts';
import type { Ranking } from '../figures/ranking.ts';
import { boundsChartSchema } from '../theory/bounds-picture.ts';
import { route } from './route.ts';

const compared = z.strictObject({ comparison: comparisonSchema });

export const comparisonRoutes = {
  'comparisons.figure': route<FigureWithNotices>()(compared),
  /** Ranks the series that are not hidden. */
  'comparisons.ranking': route<Ranking>()(compared),
  /** The settings in which the experiments differ. */
  'comparisons.settings': route<SettingsTable>()(z.strictObject({ experiments: z.array(z.int()).min(1) })),
  'comparisons.export': route<ExportedFile>()(exportRequestSchema),
  /** The Theory view's chart. */
  'bounds.export': route<ExportedFile>()(
    z.strictObject({ bounds: boundsChartSchema, format: z.enum(['svg', 'pdf', 'pgfplots']) }),
  ),
  'comparisons.list': route<SavedComparison[]>()(z.strictObject({})),
  /** With an id, replaces that saved comparison. */
  'comparisons.save': route<SavedComparison>()(
    compared.extend({ id: z.int().optional(), name: z.string().trim().min(1).max(500) }),
  ),
  'comparisons.delete': route<null>()(z.strictObject({ id: z.int() })),
};
