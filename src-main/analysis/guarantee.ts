import { certifiedMargin } from '../../src-shared/bounds/certified.ts';
import type { Metric } from '../../src-shared/figures/comparison.ts';
import type { Start, Optimum, Problem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { coverageOf, GUARANTEED_METRICS, type Bound } from '../../src-shared/theory/coverage.ts';
import type { SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { rotationOptimum } from '../optimum/start.ts';

export interface Guarantee {
  bound: Bound;
  /** Up to iteration t, the smallest expected value of the metric is at most constant/(t + 1). */
  constant: number;
}

export interface GuaranteeRequest {
  problem: Problem;
  facts: Pick<ProblemFacts, 'n' | 'L'>;
  series: SeriesSpec;
  metric: Metric;
  /** The rotation problem needs none. */
  optimum?: Optimum | null;
}

function startOf({ problem, optimum }: GuaranteeRequest): Start | null {
  if (problem.kind === 'rotation') return rotationOptimum(problem).start;
  return optimum?.status === 'found' ? optimum.start : null;
}

/** F is convex, so a chord between two stored values errs on the safe side. */
function gapAt({ gaps }: Start, s: number): number {
  const position = 2 * s * (gaps.length - 1);
  const left = Math.min(Math.floor(position), gaps.length - 2);
  return gaps[left] + (position - left) * (gaps[left + 1] - gaps[left]);
}

/** The theorems' C_R, and the gradient theorem's C_F. */
function initialEnergy(start: Start, bound: Bound, { facts, series }: GuaranteeRequest): number {
  const { n, L } = facts;
  const { method, theta, step } = series;
  const table = method.name === 'svag' ? method.table : 'zeros';
  const bias = step * (n - (theta ?? n));
  const tableMean =
    table === 'gradients' ? bias ** 2 * start.squaredGradient - 2 * bias * start.alignment : 0;
  const CR = start.squaredDistance + (step / L) * n * start.tableResidual[table] + tableMean;
  if (bound.theorem === 'operator') return CR;
  return CR + 2 * bias * gapAt(start, table === 'gradients' ? step * L : 0);
}

/**
 * The theorems' O(1/t) guarantee for a metric of a series; null when they give none. The paper prints the
 * residual bounds for a single i, but proves them for the sum over i, so the mean gets 1/n of the printed constant.
 */
export function guaranteeOf(request: GuaranteeRequest): Guarantee | null {
  const { problem, facts, series, metric, optimum } = request;
  const coverage = coverageOf(problem, facts, series, optimum);
  const start = startOf(request);
  if (!GUARANTEED_METRICS.includes(metric) || coverage.status !== 'covered' || !start) return null;
  const bound = coverage.bounds.find(({ theorem }) => metric !== 'suboptimality' || theorem === 'gradient');
  if (!bound || series.theta === null) return null;

  const { n, L } = facts;
  const margin = bound.certified
    ? certifiedMargin(bound.theorem, { n, theta: series.theta, L }, series.step)
    : 1 - series.step / bound.step;
  const unit = metric === 'suboptimality' ? 1 : L;
  return { bound, constant: (unit * initialEnergy(start, bound, request)) / (series.step * margin) };
}
