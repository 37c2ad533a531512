import type { Metric, XUnit } from '../../src-shared/figures/comparison.ts';
import { evaluatesOnce } from '../../src-shared/methods/methods.ts';
import { passesOf } from '../../src-shared/sweeps/cost.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { ignoresSeed } from '../../src-shared/sweeps/run.ts';
import { convergenceOf, iterationAt, type Trace } from '../../src-shared/sweeps/trace.ts';
import type { Member } from './members.ts';

/** One run's values of one metric, and where they were taken. */
export interface Sample {
  seed: number;
  /** `stopped`: it ended at the sweep's tolerance. */
  ending: 'done' | 'stopped' | 'diverged' | 'running';
  /** At least as long as `values`. */
  x: Float64Array;
  values: Float64Array;
  /** Set when every other seed would give this same run. */
  isExact?: boolean;
}

/** The iterations or epochs of an experiment's first trace points. */
export function positionsOf(experiment: Experiment, points: number, unit: XUnit): Float64Array {
  const { n } = experiment.facts;
  const positions = new Float64Array(points);
  const scale = unit === 'epochs' || unit === 'passes' ? n : 1;
  for (let point = 0; point < points; point++) {
    positions[point] = iterationAt(point, n, experiment.sweep.pointsPerEpoch) / scale;
  }
  return positions;
}

function valuesOf(member: Member, trace: Trace, metric: Metric): Float64Array | undefined {
  if (metric === 'evaluations') {
    return trace.evaluations ?? positionsOf(member.experiment, convergenceOf(trace).length, 'iterations');
  }
  if (metric !== 'suboptimality') return trace[metric];
  if (member.optimum?.status !== 'found') return undefined;
  const best = member.optimum.objective;
  // Below the spacing of numbers near F*, a difference is rounding, and may even be negative.
  const resolution = Number.EPSILON * Math.abs(best);
  return trace.objective?.map((value) => Math.max(value - best, resolution));
}

/** A run's own positions in a unit of work. Undefined where they are those of its iterations. */
function workOf(
  { series: { method }, experiment }: Member,
  trace: Trace,
  unit: XUnit,
): Float64Array | undefined {
  if (unit === 'evaluations') return trace.evaluations;
  if (unit !== 'passes' || evaluatesOnce(method)) return undefined;
  return passesOf({ method, trace }, experiment.facts.n, experiment.sweep.pointsPerEpoch);
}

/** The runs of a series that recorded the metric. */
export function samplesOf(member: Member, metric: Metric, unit: XUnit): Sample[] {
  const { runs } = member.series;
  const { tolerance = -Infinity } = member.experiment.sweep;
  const longest = runs.reduce((most, { trace }) => Math.max(most, convergenceOf(trace).length), 0);
  const positions = positionsOf(member.experiment, longest, unit);
  const isExact = ignoresSeed(member.series.method);
  return runs.flatMap(({ seed, status, trace }) => {
    const values = valuesOf(member, trace, metric);
    if (!values?.length) return [];
    const hasStopped = status === 'done' && convergenceOf(trace)[values.length - 1] <= tolerance;
    const x = workOf(member, trace, unit) ?? positions;
    return [{ seed, ending: hasStopped ? 'stopped' : status, x, values, isExact }];
  });
}

/**
 * A run's value at a trace point, or NaN if it has none there. A diverged run is infinite from its end on, and a run
 * that stopped at the tolerance keeps its last value, because dropping either would bias the average over seeds.
 */
export function valueAt({ values, ending }: Sample, point: number): number {
  const last = values.length - 1;
  if (point < last) return values[point];
  if (ending === 'diverged') return point === last && Number.isFinite(values[last]) ? values[last] : Infinity;
  return point === last || ending === 'stopped' ? values[last] : NaN;
}

/**
 * The x values that the runs share. They end where the shortest complete run ends, since the longer runs alone are a
 * biased sample. Where the count of evaluations differs from run to run, x is the sum of the mean increments.
 */
export function commonPositions(samples: Sample[]): Float64Array {
  const longest = samples.reduce((most, { values }) => Math.max(most, values.length), 0);
  const points = samples.reduce(
    (least, { values, ending }) => (ending === 'done' ? Math.min(least, values.length) : least),
    longest,
  );
  if (!points) return new Float64Array();
  if (samples.every(({ x }) => x === samples[0].x)) return samples[0].x.subarray(0, points);
  const [sums, counts] = [new Float64Array(points), new Float64Array(points)];
  for (const { x, values } of samples) {
    for (let point = 0; point < Math.min(points, values.length); point++) {
      sums[point] += x[point] - (point ? x[point - 1] : 0);
      counts[point]++;
    }
  }
  let position = 0;
  return sums.map((sum, point) => (position += sum / counts[point]));
}

export function finishedOf(member: Member, metric: Metric, unit: XUnit): Sample[] {
  return samplesOf(member, metric, unit).filter(({ ending }) => ending !== 'running');
}
