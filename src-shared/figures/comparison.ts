import * as z from 'zod';
import { TRACE_COLUMNS } from '../sweeps/trace.ts';

/** Every trace column, and `suboptimality`: F − F*, for a problem whose optimum is known. */
export const METRICS = [...TRACE_COLUMNS, 'suboptimality'] as const;
export type Metric = (typeof METRICS)[number];

export const X_UNITS = ['epochs', 'iterations', 'evaluations'] as const;
export type XUnit = (typeof X_UNITS)[number];

const range = z.tuple([z.number(), z.number()]);
export const seriesRefSchema = z.strictObject({ experiment: z.int(), series: z.string() });

/** All that decides a figure. What is left out follows from the experiments. */
export const comparisonSchema = z.strictObject({
  experiments: z.array(z.int()).min(1),
  hidden: z.array(seriesRefSchema).default([]),
  /** By default the gradient norm, or the relative distance. */
  y: z.enum(METRICS).optional(),
  /** By default epochs, or gradient evaluations when methods are mixed. */
  x: z.enum(X_UNITS).optional(),
  xScale: z.enum(['linear', 'log']).default('linear'),
  /** By default log, but linear for θ and for counts. */
  yScale: z.enum(['linear', 'log']).optional(),
  xRange: range.optional(),
  yRange: range.optional(),
  centre: z.enum(['mean', 'median', 'geometric']).default('mean'),
  band: z.enum(['confidence', 'quantile', 'seeds', 'none']).default('confidence'),
  facet: z.enum(['none', 'dataset', 'loss', 'step']).default('none'),
  /** Show each series as a ratio to this one. */
  baseline: seriesRefSchema.optional(),
  /** Overlay the theorems' O(1/t) guarantee on covered series. */
  guarantee: z.boolean().default(false),
  /** For the ranking. */
  tolerance: z.number().positive().optional(),
});

/** An experiment, and the `seriesKey` of one of its series. */
export type SeriesRef = z.output<typeof seriesRefSchema>;
export type ComparisonInput = z.input<typeof comparisonSchema>;
export type Comparison = z.output<typeof comparisonSchema>;

export interface SavedComparison {
  id: number;
  name: string;
  comparison: Comparison;
}

export interface SettingsTable {
  experiments: { id: number; name: string }[];
  /** One value for each experiment, as text. */
  rows: { setting: string; values: string[] }[];
}

export function isSameSeries(a: SeriesRef, b: SeriesRef): boolean {
  return a.experiment === b.experiment && a.series === b.series;
}
