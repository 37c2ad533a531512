import { z } from 'zod';
import { TRACE_COLUMNS } from './run.ts';

/** Every trace column, and `suboptimality`: F − F*, for a problem whose optimum is known. */
export const METRICS = [...TRACE_COLUMNS, 'suboptimality'] as const;
export type Metric = (typeof METRICS)[number];

const range = z.tuple([z.number(), z.number()]);
const seriesRef = z.strictObject({ experiment: z.int(), series: z.string() });

/** All that decides a figure. What is left out follows from the experiments. */
export const comparisonSchema = z.strictObject({
  experiments: z.array(z.int()).min(1),
  hidden: z.array(seriesRef).default([]),
  /** By default the gradient norm, or the relative distance. */
  y: z.enum(METRICS).optional(),
  /** By default epochs, or gradient evaluations when methods are mixed. */
  x: z.enum(['epochs', 'iterations', 'evaluations']).optional(),
  xScale: z.enum(['linear', 'log']).default('linear'),
  /** By default log, but linear for θ and for counts. */
  yScale: z.enum(['linear', 'log']).optional(),
  xRange: range.optional(),
  yRange: range.optional(),
  centre: z.enum(['mean', 'median', 'geometric']).default('mean'),
  band: z.enum(['confidence', 'quantile', 'seeds', 'none']).default('confidence'),
  facet: z.enum(['none', 'dataset', 'loss', 'step']).default('none'),
  /** Show each series as a ratio to this one. */
  baseline: seriesRef.optional(),
  /** Overlay the theorems' O(1/t) guarantee on covered series. */
  guarantee: z.boolean().default(false),
  /** For the ranking. */
  tolerance: z.number().positive().optional(),
});

/** An experiment, and the `seriesKey` of one of its series. */
export type SeriesRef = z.output<typeof seriesRef>;
export type ComparisonInput = z.input<typeof comparisonSchema>;
export type Comparison = z.output<typeof comparisonSchema>;

export interface SavedComparison {
  id: number;
  name: string;
  comparison: Comparison;
}
