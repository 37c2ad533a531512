import { samplingOf } from '../../src-shared/methods/methods.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { SLICE, type Batch, type Measurement, type Point, type RunSettings } from './batch.ts';
import type { MethodFunction } from './interface.ts';
import type { Operators } from './operators.ts';
import { PlainRun } from './plain-run.ts';
import { samplerFor, type Sampler } from './sampling.ts';
import { State } from './state.ts';

export interface PlainProblem {
  operators: Operators;
  x0: ArrayLike<number>;
  isGradient: boolean;
  /** Each row's, if they differ. */
  smoothness?: ArrayLike<number>;
  measure?(state: State): Point;
  /** A faster way to do what `run.visit` does; false if it has none for this run. */
  visit?(state: State, spec: RunSpec, rows: Uint32Array): boolean;
}

/** Runs of one method and seed on the plain implementation. `own` is the function of a user's method. */
export class PlainBatch implements Batch {
  readonly runs: PlainRun[];
  readonly #problem: PlainProblem;
  readonly #specs: RunSpec[];
  readonly #sampler: Sampler;
  readonly #visits = new Uint32Array(SLICE);

  constructor(problem: PlainProblem, specs: RunSpec[], { weights }: RunSettings, own?: MethodFunction) {
    const { operators, x0, isGradient, smoothness } = problem;
    const { method, seed } = specs[0];
    this.runs = specs.map((spec) => new PlainRun(new State(operators, x0), spec, isGradient, own));
    this.#problem = problem;
    this.#specs = specs;
    this.#sampler = samplerFor(samplingOf(method), operators.n, seed, { weights, smoothness });
  }

  advance(iterations: number): number {
    const rows = this.#visits.subarray(0, iterations);
    const { factors } = this.#sampler;
    this.#sampler.fill(rows);
    this.runs.forEach((run, at) => {
      if (!factors && this.#problem.visit?.(run.state, this.#specs[at], rows)) run.iteration += rows.length;
      else run.visit(rows, factors);
    });
    return rows.length;
  }

  measure(): Measurement[] {
    const points = this.runs.map((run) => {
      const { state, thetaSum } = run;
      run.thetaSum = 0;
      const work = run.observe();
      return { ...this.#problem.measure?.(state), ...work, theta: thetaSum };
    });
    return [{ iteration: this.runs[0].iteration, points, iterate: (run) => this.runs[run].state.x.slice() }];
  }
}
