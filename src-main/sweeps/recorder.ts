import type { RunResult, RunSpec, RunStatus } from '../../src-shared/sweeps/run.ts';
import {
  convergenceOf,
  DIVERGENCE_FACTOR,
  type Trace,
  type TraceColumn,
} from '../../src-shared/sweeps/trace.ts';
import type { Point } from '../solver/batch.ts';
import { descriptionOf, evaluatesOnce } from '../../src-shared/methods/methods.ts';

/** Collects one run's trace, and decides when the run ends. */
export class Recorder {
  /** Null while the run goes on. */
  status: RunStatus | null = null;
  readonly #spec: RunSpec;
  readonly #points: number;
  readonly #tolerance: number;
  readonly #trace: Trace = {};
  #length = 0;
  #iteration = 0;

  constructor(spec: RunSpec, points: number, tolerance = -Infinity) {
    this.#spec = spec;
    this.#points = points;
    this.#tolerance = tolerance;
  }

  record(iteration: number, { theta = 0, evaluations, ...metrics }: Point): void {
    const point: Point = metrics;
    const { method } = this.#spec;
    if (descriptionOf(method).theta === 'adaptive') point.theta = theta / (iteration - this.#iteration);
    if (!evaluatesOnce(method)) point.evaluations = evaluations;
    for (const [column, value] of Object.entries(point) as [TraceColumn, number][]) {
      // Processors disagree on the sign and payload of the NaN that they produce.
      (this.#trace[column] ??= new Float64Array(this.#points))[this.#length] = Number.isNaN(value)
        ? NaN
        : value;
    }
    const convergence = convergenceOf(this.#trace);
    const [first, latest] = [convergence[0], convergence[this.#length]];
    this.#length++;
    this.#iteration = iteration;
    if (!Number.isFinite(latest) || latest > DIVERGENCE_FACTOR * Math.max(first, 1)) this.status = 'diverged';
    else if (latest <= this.#tolerance || this.#length === this.#points) this.status = 'done';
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
