import {
  METRICS,
  type BuiltInMetric,
  type Comparison,
  type Metric,
  type XUnit,
} from '../../src-shared/figures/comparison.ts';
import { METRIC_TEXTS, metricLabel } from '../../src-shared/figures/labels.ts';
import { areGradients } from '../../src-shared/problems/operators.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { methodId, descriptionOf } from '../../src-shared/methods/methods.ts';
import { isRecorded, type RecordedColumn, type TraceColumn } from '../../src-shared/sweeps/trace.ts';
import { formula, type RichText } from '../../src-shared/text/rich-text.ts';
import { countDistinct, type Member, type Source } from './members.ts';

const NEEDS_REFERENCE: Metric[] = ['distance', 'residual', 'tableResidual'];
const COUNTS_AND_THETA: Metric[] = ['evaluations', 'nonzeroWeights', 'theta'];
const ON_TEST_ROWS: Metric[] = ['testLoss', 'testError'];

export function defaultMetric({ sweep }: Pick<Experiment, 'sweep'>): 'gradientNorm' | 'relativeDistance' {
  return sweep.problem.kind === 'rotation' ? 'relativeDistance' : 'gradientNorm';
}

/** Whether all that the members have recorded is positive, and spans a decade or more. */
function suitsLogScale(column: RecordedColumn, members: Member[]): boolean {
  let [least, most] = [Infinity, -Infinity];
  for (const { trace } of members.flatMap(({ series }) => series.runs)) {
    for (const value of trace[column] ?? []) {
      if (Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
    }
  }
  return least > 0 && most >= 10 * least;
}

export function defaultScale(metric: Metric, members: Member[]): 'linear' | 'log' {
  if (isRecorded(metric)) return suitsLogScale(metric, members) ? 'log' : 'linear';
  return [...COUNTS_AND_THETA, ...ON_TEST_ROWS].includes(metric) ? 'linear' : 'log';
}

/** Whether the metric falls to zero as a run converges, so that a tolerance on it means something. */
export function fallsToZero(metric: Metric): metric is BuiltInMetric {
  return !isRecorded(metric) && !['objective', ...COUNTS_AND_THETA, ...ON_TEST_ROWS].includes(metric);
}

export function offers(
  { experiment, optimum, recorded = [] }: Omit<Source, 'series'>,
  metric: Metric,
): boolean {
  if (isRecorded(metric)) return recorded.includes(metric);
  const { problem, methods, reference } = experiment.sweep;
  if (NEEDS_REFERENCE.includes(metric)) {
    return reference && (problem.kind === 'rotation' || !optimum || optimum.status === 'found');
  }
  if (metric === 'evaluations') return true;
  if (metric === 'passes') return false;
  if (metric === 'testLoss') return Boolean(experiment.facts.testRows);
  if (metric === 'testError') return Boolean(experiment.facts.testRows && experiment.facts.positiveLabels);
  if (metric === 'theta') return methods.some((method) => descriptionOf(method).theta === 'adaptive');
  if (problem.kind !== 'linear') return metric === defaultMetric(experiment);
  if (metric === 'suboptimality') return optimum?.status === 'found';
  if (metric === 'nonzeroWeights') return problem.prox !== undefined;
  return metric !== 'relativeDistance';
}

/** Whether a series has a curve of the metric. Within one experiment, each method records names of its own. */
export function hasCurve(member: Member, metric: Metric): boolean {
  return isRecorded(metric)
    ? member.series.runs.some(({ trace }) => metric in trace)
    : offers(member, metric);
}

/** The built-in metrics, and then the recorded ones by name. */
export function metricsOf(sources: Omit<Source, 'series'>[]): Metric[] {
  const names = new Set(sources.flatMap(({ recorded = [] }) => recorded));
  return [
    ...METRICS.filter((metric) => sources.some((source) => offers(source, metric))),
    ...[...names].sort(),
  ];
}

/** The trace columns that a comparison reads. */
export function columnsFor({ y = 'gradientNorm' }: Comparison): TraceColumn[] {
  const column = y === 'suboptimality' ? 'objective' : y;
  return [
    ...new Set<TraceColumn>([
      column,
      'gradientNorm',
      'relativeDistance',
      'evaluations',
      'passes',
      'objective',
      'testLoss',
      'testError',
    ]),
  ];
}

/** Methods do different work in an iteration, so a mix of them is compared in passes, as is a sweep with that budget. */
export function unitOf({ x }: Comparison, members: Member[]): XUnit {
  const kinds = countDistinct(members, ({ series: { method } }) =>
    method.name === 'svag' ? method.table : methodId(method),
  );
  const hasBudget = members.some(({ experiment: { sweep } }) => sweep.passes ?? sweep.automatic?.passes);
  return x ?? (kinds > 1 || hasBudget ? 'passes' : 'epochs');
}

/** Operators that are not gradients have no F. For them, the gradient norm's column holds the norm of their mean. */
export function metricText(metric: Metric, experiments: Experiment[]): RichText {
  if (isRecorded(metric)) return metricLabel(metric);
  const hasNoF =
    experiments.length > 0 && experiments.every(({ sweep, facts }) => !areGradients(sweep.problem, facts));
  return metric === 'gradientNorm' && hasNoF ? formula('‖Rx‖', '\\|Rx\\|') : METRIC_TEXTS[metric];
}
