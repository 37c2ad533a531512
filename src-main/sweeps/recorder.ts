import { isHopeless, passesAt, PROOF, reachingPoint } from '../../src-shared/sweeps/cost.ts';
import type { RunResult, RunSpec, RunStatus } from '../../src-shared/sweeps/run.ts';
import {
  convergenceOf,
  DIVERGENCE_FACTOR,
  type Trace,
  type TraceColumn,
} from '../../src-shared/sweeps/trace.ts';
import type { Point, RunSettings } from '../solver/batch.ts';
import { descriptionOf, evaluatesOnce, isMethodFile } from '../../src-shared/methods/methods.ts';

/** Collects one run's trace, and decides when the run ends. */
export class Recorder {
  /** Null while the run goes on. */
  status: RunStatus | null = null;
  readonly #spec: RunSpec;
  readonly #n: number;
  readonly #points: number;
  readonly #passes: number;
  readonly #budget: number;
  readonly #tolerance: number;
  /** The trace points for which a run that must stay down goes on past the tolerance, at least. */
  readonly #proof?: number;
  readonly #trace: Trace = {};
  #firstBelow = Infinity;
  #lowest = Infinity;
  #length = 0;
  #iteration = 0;

  constructor({ budget, ...spec }: RunSpec, n: number, settings: RunSettings) {
    const { epochs, passes = Infinity, pointsPerEpoch, tolerance = -Infinity, staysDown } = settings;
    this.#spec = spec;
    this.#n = n;
    this.#points = epochs * pointsPerEpoch + 1;
    this.#passes = passes;
    this.#budget = budget ?? Infinity;
    this.#tolerance = tolerance;
    this.#proof = staysDown ? PROOF.epochs * pointsPerEpoch : undefined;
  }

  record(iteration: number, { theta = 0, evaluations, passes, ...metrics }: Point): void {
    const point: Point = metrics;
    const { method } = this.#spec;
    if (descriptionOf(method).theta === 'adaptive') point.theta = theta / (iteration - this.#iteration);
    if (!evaluatesOnce(method)) point.evaluations = evaluations;
    if (isMethodFile(method)) point.passes = passes;
    // A budget bounds the epochs too, as a method file may read no rows at all.
    const work = Math.max(
      point.passes ?? passesAt(method, this.#n, iteration, point.evaluations),
      iteration / this.#n,
    );
    for (const [column, value] of Object.entries(point) as [TraceColumn, number][]) {
      // A method file may first record a name at any point, and has no value for it before.
      const values = (this.#trace[column] ??= new Float64Array(this.#points).fill(NaN, 0, this.#length));
      // Processors disagree on the sign and payload of the NaN that they produce.
      values[this.#length] = Number.isNaN(value) ? NaN : value;
    }
    const convergence = convergenceOf(this.#trace);
    const [first, latest] = [convergence[0], convergence[this.#length]];
    this.#length++;
    this.#iteration = iteration;
    this.#lowest = Math.min(this.#lowest, latest);
    const isSpent =
      work >= Math.min(this.#passes, this.#budget) ||
      isHopeless(first, this.#lowest, this.#tolerance, work / this.#budget);
    if (!Number.isFinite(latest) || latest > DIVERGENCE_FACTOR * Math.max(first, 1)) this.status = 'diverged';
    else if (this.#hasArrived(latest) || isSpent || this.#length === this.#points) this.status = 'done';
  }

  #hasArrived(latest: number): boolean {
    if (latest > this.#tolerance) return false;
    if (this.#proof === undefined) return true;
    this.#firstBelow = Math.min(this.#firstBelow, this.#length);
    // A run that dips and then slowly rises sets no new low.
    const isFalling = latest === this.#lowest && latest <= PROOF.depth * this.#tolerance;
    if (!isFalling || this.#length - this.#firstBelow < this.#proof) return false;
    return reachingPoint(convergenceOf(this.#trace).subarray(0, this.#length), this.#tolerance) >= 0;
  }

  /** The run so far, with `x` as its iterate. */
  result(x: Float64Array): RunResult {
    const columns = Object.entries(this.#trace).map(([column, values]) => [
      column,
      values.slice(0, this.#length),
    ]);
    const status = this.status ?? 'done';
    if (status === 'diverged') x = x.map((weight) => (Number.isNaN(weight) ? NaN : weight));
    return { ...this.#spec, status, trace: Object.fromEntries(columns) as Trace, x };
  }
}
