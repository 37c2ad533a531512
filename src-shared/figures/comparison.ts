import * as z from 'zod';
import {
  isRecorded,
  recordedColumn,
  recordedName,
  TRACE_COLUMNS,
  type RecordedColumn,
} from '../sweeps/trace.ts';
import { finishShape } from './edits.ts';

/** Every built-in trace column, and `suboptimality`: F − F*, for a problem whose optimum is known. */
export const METRICS = [...TRACE_COLUMNS, 'suboptimality'] as const;
export type BuiltInMetric = (typeof METRICS)[number];
export type Metric = BuiltInMetric | RecordedColumn;

/** The metric that a user means by a name. A recorded one needs its prefix only where a built-in metric has the same name. */
export function metricNamed(name: string): Metric {
  return isRecorded(name) ? name : (METRICS.find((metric) => metric === name) ?? recordedColumn(name));
}

/** The shortest name that `metricNamed` takes for the metric. */
export function shortNameOf(metric: Metric): string {
  return isRecorded(metric) && metricNamed(recordedName(metric)) === metric ? recordedName(metric) : metric;
}

const metricSchema = z.union([z.enum(METRICS), z.templateLiteral([recordedColumn(''), z.string()])], {
  error: `must be one of ${METRICS.join(', ')} or ${recordedColumn('NAME')}`,
});

/** A pass over the data is n visits to a row. */
export const X_UNITS = ['epochs', 'iterations', 'evaluations', 'passes'] as const;
export type XUnit = (typeof X_UNITS)[number];

/**
 * Besides the traces, these show the ranking's costs: `landscape` by θ and step, `cost` against θ, and `profile` over the
 * problems. `overview` is the landscape beside the traces of the best steps.
 */
export const VIEWS = ['traces', 'overview', 'landscape', 'cost', 'profile'] as const;
export type View = (typeof VIEWS)[number];

export const seriesRefSchema = z.strictObject({ experiment: z.int(), series: z.string() });

/** All that decides a figure. What is left out follows from the experiments. */
export const comparisonSchema = z.strictObject({
  experiments: z.array(z.int()).min(1),
  hidden: z.array(seriesRefSchema).default([]),
  /** By default the traces. */
  view: z.enum(VIEWS).optional(),
  /**
   * What the cost view has along its x axis, or the landscape along x and y: settings of a grid, "theta" or "step".
   * By default the settings of the first grid, if there is one.
   */
  by: z.array(z.string().min(1)).min(1).max(2).optional(),
  /** Of each method and θ, only the series with the best step. */
  bestSteps: z.boolean().optional(),
  /** By default the gradient norm, or the relative distance. */
  y: metricSchema.optional(),
  /** By default epochs. Mixed methods are drawn against passes, and ranked by gradient evaluations. */
  x: z.enum(X_UNITS).optional(),
  xScale: z.enum(['linear', 'log']).default('linear'),
  /** By default log, but linear for θ, for counts, and for a recorded number unless it is positive and spans a decade. */
  yScale: z.enum(['linear', 'log']).optional(),
  /** The median's band holds for any distribution. The mean's is too narrow where a few seeds dominate it. */
  centre: z.enum(['mean', 'median', 'geometric']).default('median'),
  band: z.enum(['confidence', 'quantile', 'seeds', 'none']).default('confidence'),
  facet: z.enum(['none', 'problem', 'dataset', 'loss', 'step']).default('none'),
  /** Show each series as a ratio to this one. */
  baseline: seriesRefSchema.optional(),
  /** Overlay the theorems' O(1/t) guarantee on covered series. */
  guarantee: z.boolean().default(false),
  /** For the ranking. */
  tolerance: z.number().positive().optional(),
  ...finishShape,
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

/** What a ranking depends on, so that a zoom or another band need not ask for it again. */
export function rankedPart(comparison: Comparison): ComparisonInput {
  const { experiments, hidden, view, bestSteps, facet, x, y, tolerance, edits } = comparison;
  return { experiments, hidden, view, bestSteps, facet, x, y, tolerance, edits };
}

/** The performance profile that follows a study's figure in a report. It keeps the edits of the series, but not those of the axes. */
export function profileBeside(comparison: Comparison): Comparison {
  const { series, order, font } = comparison.edits ?? {};
  return {
    ...comparison,
    view: 'profile',
    xRange: undefined,
    yRange: undefined,
    edits: { series, order, font },
  };
}

export const keyOfRef = ({ experiment, series }: SeriesRef): string => `${experiment} ${series}`;

export function isSameSeries(a: SeriesRef, b: SeriesRef): boolean {
  return a.experiment === b.experiment && a.series === b.series;
}
