// Whether runs have converged: a small gradient is not enough, and at least 99% of F(x⁰) − F* must be gone as well.
import { l2Of } from '../../../src-shared/problems/l2.ts';
import { isConvex, LOSS, termFiles, type Loss } from '../../../src-shared/problems/losses.ts';
import type { Problem } from '../../../src-shared/problems/problem.ts';
import { reachingPoint } from '../../../src-shared/sweeps/cost.ts';
import type { Experiment, SeriesTraces } from '../../../src-shared/sweeps/experiment.ts';
import type { Source } from '../members.ts';
import { quantile } from '../statistics.ts';

/** The share of F(x⁰) − F* that a converged run may have left. */
export const MOST_LEFT = 0.01;

/** What is known of one problem's F*. */
export interface Minimum {
  /** `unknown`: the classes may be separable, or the problem has a file, and the reference solver has not said. */
  existence: 'exists' | 'none' | 'unknown';
  /** It is −∞ where nothing bounds F from below. */
  low: number;
  high: number;
}

/** Bounds on the share of F(x⁰) − F* that the median run of a series has left. */
export interface GapLeft {
  low: number;
  high: number;
}

/** Each run where it reaches the tolerance, or else at its end. */
function endsOf(
  { runs }: SeriesTraces,
  tolerance = -Infinity,
): { start: number; objective: number; gradientNorm: number }[] {
  return runs.flatMap(({ status, trace: { objective, gradientNorm } }) => {
    if (status !== 'done' || !objective?.length || !gradientNorm) return [];
    const reaching = reachingPoint(gradientNorm, tolerance);
    const last = reaching > 0 ? reaching : objective.length - 1;
    return { start: objective[0], objective: objective[last], gradientNorm: gradientNorm[last] };
  });
}

/** The loss of a problem on a dataset that has no loss file and no penalty file. */
function knownLoss(problem: Problem): Loss | undefined {
  const isKnown = problem.kind === 'linear' && termFiles(problem).length === 0;
  return isKnown && typeof problem.loss === 'string' ? LOSS[problem.loss] : undefined;
}

/** Whether the problem has a minimiser whatever its data. */
function isWellPosed({ sweep: { problem }, facts }: Experiment): boolean {
  if (!isConvex(facts)) return false;
  if (problem.kind !== 'linear' || knownLoss(problem)?.hasMinimum || l2Of(problem, facts) > 0) return true;
  const { l1 = 0, l2 = 0, lower = -Infinity, upper = Infinity } = problem.prox ?? {};
  return l1 > 0 || l2 > 0 || upper - lower < Infinity;
}

/** From the reference solver if it has an answer, and otherwise from the runs. The sources must share their problem. */
export function minimumOf(sources: Source[]): Minimum {
  const [{ experiment, optimum }] = sources;
  if (optimum?.status === 'found')
    return { existence: 'exists', low: optimum.objective, high: optimum.objective };
  const { sweep, facts } = experiment;
  const smooth = sweep.problem.kind === 'linear' && !sweep.problem.prox ? sweep.problem : undefined;
  const loss = knownLoss(sweep.problem);
  const l2 = smooth && isConvex(facts) ? l2Of(smooth, facts) : 0;
  // No built-in loss is negative, and strong convexity gives F − F* ≤ ‖∇F‖²/(2γ).
  let [low, high] = [loss ? 0 : -Infinity, Infinity];
  for (const { objective, gradientNorm } of sources.flatMap(({ series }) =>
    series.flatMap((one) => endsOf(one)),
  )) {
    high = Math.min(high, objective);
    if (l2 > 0) low = Math.max(low, objective - gradientNorm ** 2 / (2 * l2));
  }
  if (isWellPosed(experiment)) return { existence: 'exists', low, high };
  // One row on the wrong side would add more than this to the mean loss.
  const isSeparated = smooth && loss && high < loss.value(0, 1) / facts.n;
  return { existence: optimum?.status === 'none' || isSeparated ? 'none' : 'unknown', low, high };
}

/**
 * Undefined for a problem of operators, which has no F. A sweep with a tolerance is judged where it reaches that, since
 * the cost does not count the epochs that show that it stays down.
 */
export function gapLeftOf(
  series: SeriesTraces,
  { sweep, facts }: Experiment,
  minimum: Minimum,
): GapLeft | undefined {
  const ends = endsOf(series, sweep.tolerance);
  if (!ends.length) return undefined;
  const [{ start }] = ends;
  const end = quantile(Float64Array.from(ends, ({ objective }) => objective).sort(), 0.5);
  const shareAbove = (least: number): number =>
    start - least > 1e-14 * start ? (end - least) / (start - least) : 0;
  // A bounded loss is flat far from the start, so too large a step can end at a small gradient and a higher F.
  if (!isConvex(facts) && end > start) return { low: 1, high: 1 };
  return { low: shareAbove(minimum.high), high: minimum.low > -Infinity ? shareAbove(minimum.low) : 1 };
}

export const isOpenQuestion = (left?: GapLeft): boolean =>
  left !== undefined && left.low <= MOST_LEFT && left.high > MOST_LEFT;

/** Whether only the reference solver can tell if the experiment's runs have converged. */
export function needsOptimum(source: Source): boolean {
  if (!isConvex(source.experiment.facts)) return false;
  const minimum = minimumOf([source]);
  if (minimum.existence !== 'exists') return minimum.existence === 'unknown';
  return source.series.some((series) => isOpenQuestion(gapLeftOf(series, source.experiment, minimum)));
}
