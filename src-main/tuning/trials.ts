import { runKey, type RunResult, type SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { convergenceOf, iterationAt } from '../../src-shared/sweeps/trace.ts';
import { costToReach } from '../../src-shared/sweeps/cost.ts';
import type { DriverTools } from '../experiments/driver.ts';

/** One run, as the tuner sees it. */
export interface Trial {
  ending: 'reached' | 'short' | 'diverged';
  /** Epochs to the tolerance. For a run that ended short of it: what its mean rate so far would need. */
  epochs: number;
}

export interface Course {
  n: number;
  pointsPerEpoch: number;
  tolerance: number;
}

/** Runs candidates to the tolerance, and counts the iterations spent. */
export class Trials {
  readonly #run: DriverTools['run'];
  readonly #course: Course;
  readonly #spent = new Map<string, number>();

  constructor(run: DriverTools['run'], course: Course) {
    this.#run = run;
    this.#course = course;
  }

  get iterations(): number {
    return [...this.#spent.values()].reduce((sum, iterations) => sum + iterations, 0);
  }

  /** For each candidate, its trials in the order of the seeds. */
  async run(
    candidates: SeriesSpec[],
    seeds: number[],
    epochs: number,
    span: [number, number],
  ): Promise<Trial[][]> {
    const runs = seeds.flatMap((seed) => candidates.map((series) => ({ ...series, seed })));
    const results = await this.#run(runs, { epochs, tolerance: this.#course.tolerance, span });
    const trials = results.map((result) => this.#judge(result));
    return candidates.map((_, at) => seeds.map((_, turn) => trials[turn * candidates.length + at]));
  }

  #judge(result: Omit<RunResult, 'x'>): Trial {
    const { n, pointsPerEpoch, tolerance } = this.#course;
    const values = convergenceOf(result.trace);
    const last = values.length - 1;
    const epochAt = (point: number): number => iterationAt(point, n, pointsPerEpoch) / n;
    this.#spent.set(runKey(result), iterationAt(last, n, pointsPerEpoch));
    if (result.status === 'diverged') return { ending: 'diverged', epochs: Infinity };
    const epochs = costToReach(values, tolerance, epochAt);
    if (epochs < Infinity) return { ending: 'reached', epochs };
    const share = Math.log(values[0] / values[last]) / Math.log(values[0] / tolerance);
    // A run that has gained nothing has no rate, but still ranks by how much it has lost.
    return { ending: 'short', epochs: epochAt(last) * (share > 1e-6 ? 1 / share : 1e6 * (2 - share)) };
  }
}

export const allReached = (trials: Trial[]): boolean => trials.every(({ ending }) => ending === 'reached');
export const anyDiverged = (trials: Trial[]): boolean => trials.some(({ ending }) => ending === 'diverged');
export const epochsOf = (trials: Trial[]): Float64Array => Float64Array.from(trials, ({ epochs }) => epochs);

/** Seed by seed, the epochs of `trials` as a multiple of those of `base`. */
export function ratiosOf(trials: Trial[], base: Trial[]): Float64Array {
  return epochsOf(trials).map((epochs, seed) => epochs / base[seed].epochs);
}
