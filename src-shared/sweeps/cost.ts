// What it is to reach a tolerance, and what that costs. The pilot, the tuner and the ranking all ask here.
import { evaluatesOnce, methodId, type Method, batchOf } from '../methods/methods.ts';
import { pageProbabilityOf, sarahStageOf } from '../methods/recursive.ts';
import { convergenceOf, iterationAt, type Trace } from './trace.ts';

/** This far below its start, a trace is at rounding level. */
export const ROUNDING_LEVEL = 1e-12;
/** A run that ends this many times above the tolerance has not stayed down. */
const FAR_ABOVE = 3;
/** After a crossing, a trace may be above the tolerance again for this share of the time it took, or two points. */
const SLACK = { share: 0.15, points: 2 };
/** A run that must show that it stays down goes on for this long, and to this share of the tolerance. */
export const PROOF = { epochs: 2, depth: 1 / 3 };

/** Whether an iteration is more work for one method than for another. Costs then count passes. */
export function differInWork(methods: Method[]): boolean {
  return !methods.every(evaluatesOnce) && new Set(methods.map(methodId)).size > 1;
}

/**
 * A built-in method's work so far, in passes of n row visits. Each gradient evaluation is a visit, except that SARAH and
 * PAGE take two gradients of the row that they draw.
 */
export function passesAt(method: Method, n: number, iteration: number, evaluations = iteration): number {
  if (method.name !== 'sarah' && method.name !== 'page') return evaluations / n;
  const b = batchOf(method);
  const steps = Math.floor(iteration / b);
  // A step makes either n evaluations or 2b. If those are equal, the count cannot tell them apart, and the mean stands in.
  const share =
    method.name === 'page' ? pageProbabilityOf(method, n) : Math.min(1, b / sarahStageOf(method, n));
  const fullGradients =
    n === 2 * b ? steps && 1 + share * (steps - 1) : (evaluations - 2 * b * steps) / (n - 2 * b);
  return fullGradients + (b * (steps - fullGradients)) / n;
}

/** A run's passes at each trace point. A method file that version 0.2.0 ran has only its evaluations to go by. */
export function passesOf(
  { method, trace }: { method: Method; trace: Trace },
  n: number,
  pointsPerEpoch: number,
): Float64Array {
  return (
    trace.passes ??
    convergenceOf(trace).map((_, point) =>
      passesAt(method, n, iterationAt(point, n, pointsPerEpoch), trace.evaluations?.[point]),
    )
  );
}

/**
 * Whether a run with a search's budget is too far behind to reach the tolerance within it. Runs gain fastest at first, so
 * after a third of the budget, one that is behind an even pace on the log scale does not catch up.
 */
export function isHopeless(start: number, lowest: number, tolerance: number, shareSpent: number): boolean {
  return shareSpent >= 1 / 3 && tolerance > 0 && lowest > start * (tolerance / start) ** shareSpent;
}

/** −1 if there is none. It scans millions of values for a ranking, where `findIndex` is several times slower. */
export function firstAtOrBelow(values: Float64Array, level: number): number {
  for (let point = 0; point < values.length; point++) if (values[point] <= level) return point;
  return -1;
}

function endsDown(values: Float64Array, tolerance: number, first: number): boolean {
  const last = values.length - 1;
  const from = (first + last) >> 1;
  let below = 0;
  for (let point = from; point <= last; point++) if (values[point] <= tolerance) below++;
  return values[last] <= FAR_ABOVE * tolerance && 2 * below > last - from;
}

/**
 * The point from which a trace stays down; −1 if there is none. It must end down: not far above the tolerance, and
 * mostly below it in the later half of the time since it first got there. A dip that a long rise follows is passed over.
 */
export function reachingPoint(values: Float64Array, tolerance: number): number {
  const first = firstAtOrBelow(values, tolerance);
  if (first < 0 || !endsDown(values, tolerance, first)) return -1;
  let reaching = -1;
  // The most by which the points above outnumber those below, in any stretch that begins at `point`.
  let excess = 0;
  for (let point = values.length - 1; point >= first; point--) {
    if (!(values[point] <= tolerance)) excess++;
    else if (excess === 0 || --excess <= Math.max(SLACK.points, SLACK.share * point)) reaching = point;
  }
  return reaching;
}

/**
 * Where a trace reaches the tolerance, interpolated on the log scale between its points; Infinity if it does not.
 * `costAt` gives a point's position, such as its epoch.
 */
export function costToReach(
  values: Float64Array,
  tolerance: number,
  costAt: (point: number) => number,
): number {
  const point = reachingPoint(values, tolerance);
  if (point < 0) return Infinity;
  if (point === 0 || values[point] <= 0) return costAt(point);
  const share = Math.log(values[point - 1] / tolerance) / Math.log(values[point - 1] / values[point]);
  return costAt(point - 1) + share * (costAt(point) - costAt(point - 1));
}

/**
 * The cost, or for a run that ends short, what its mean rate so far would need: the lower it ends, the less. It guides
 * a search, and is never reported.
 */
export function projectedCost(
  values: Float64Array,
  tolerance: number,
  costAt: (point: number) => number,
): number {
  const cost = costToReach(values, tolerance, costAt);
  if (cost < Infinity) return cost;
  const last = values.length - 1;
  const share = Math.log(values[0] / values[last]) / Math.abs(Math.log(values[0] / tolerance));
  // A run that has gained nothing has no rate, but still ranks by how much it has lost.
  const factor = share > 1e-12 ? Math.max(1, 1 / share) : 1e12 * (2 - share);
  return Number.isNaN(factor) ? Infinity : costAt(last) * factor;
}
