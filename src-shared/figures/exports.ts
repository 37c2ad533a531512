import * as z from 'zod';
import { comparisonSchema, seriesRefSchema, VIEWS } from './comparison.ts';
import { widthSchema } from './edits.ts';
import { PNG_DPI } from './png.ts';

export { FIGURE_WIDTHS, type FigureWidth } from './edits.ts';

/** `of` is what a format describes: the comparison as shown, its experiments whole, the first of them, or one run. */
export const EXPORT_FORMATS = {
  svg: { title: 'Figure as SVG', of: 'figure', suffix: '.svg' },
  pdf: { title: 'Figure as PDF', of: 'figure', suffix: '.pdf' },
  png: { title: 'Figure as PNG', of: 'figure', suffix: '.png' },
  pgfplots: { title: 'Figure as pgfplots source', of: 'figure', suffix: '.tex' },
  html: { title: 'Report as HTML', of: 'figure', suffix: '.html' },
  'ranking-csv': { title: 'Ranking as CSV', of: 'figure', suffix: '-ranking.csv' },
  'ranking-latex': { title: 'Ranking as LaTeX', of: 'figure', suffix: '-ranking.tex' },
  'table-csv': { title: 'Table of problems as CSV', of: 'figure', suffix: '-table.csv' },
  'table-latex': { title: 'Table of problems as LaTeX', of: 'figure', suffix: '-table.tex' },
  csv: { title: 'Traces as CSV', of: 'experiments', suffix: '.csv' },
  json: { title: 'Traces as JSON', of: 'experiment', suffix: '.json' },
  'best-weights': { title: 'One run’s weights as CSV', of: 'run', suffix: '-model.csv' },
  liblinear: { title: 'One run’s model for LIBLINEAR', of: 'run', suffix: '.model' },
  weights: { title: 'Every run’s weights as CSV', of: 'experiment', suffix: '-weights.csv' },
  sweep: { title: 'Sweep file', of: 'experiment', suffix: '-sweep.json' },
  numpy: { title: 'NumPy script of a run', of: 'run', suffix: '.py' },
} as const;
export type ExportFormat = keyof typeof EXPORT_FORMATS;

export const exportRequestSchema = z.strictObject({
  comparison: comparisonSchema,
  format: z.enum(Object.keys(EXPORT_FORMATS) as ExportFormat[]),
  /** The default is a column for one panel of up to twelve curves, and otherwise the page. */
  width: widthSchema.optional(),
  /** The resolution of a PNG, in dots per inch. */
  dpi: z.int().min(PNG_DPI.min).max(PNG_DPI.max).optional(),
  /** The default is `map` when all experiments are maps and no series is hidden, and otherwise the comparison's view. */
  view: z.enum([...VIEWS, 'map']).optional(),
  /** Chooses the run for `numpy`, by default the first one shown, and narrows `weights`. */
  series: seriesRefSchema.optional(),
  seed: z.int().optional(),
});
export type ExportRequest = z.output<typeof exportRequestSchema>;

export interface ExportedFile {
  /** Safe as a file name on every platform. */
  name: string;
  encoding: 'utf8' | 'base64';
  content: string;
  /** What to know before using the file, such as that an experiment lacks runs. */
  warnings?: string[];
}
