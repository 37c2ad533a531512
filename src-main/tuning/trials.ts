import type { TuneResult } from '../../src-shared/api/tuning.ts';
import { projectedCost, PROOF, reachingPoint } from '../../src-shared/sweeps/cost.ts';
import { runKey, type RunResult, type SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { convergenceOf, iterationAt } from '../../src-shared/sweeps/trace.ts';
import { performanceOf, type Performance } from '../analysis/ranking/performance.ts';
import type { Sample } from '../analysis/samples.ts';
import type { DriverTools } from '../experiments/driver.ts';

/** One run, as the tuner sees it. Its `x` is in the race's unit. */
export interface Trial extends Sample {
  epochs: Float64Array;
  hasReached: boolean;
  /** Its cost; or for a run that ended short, what its mean rate so far would need. */
  score: number;
}

export interface RaceSettings {
  n: number;
  /** The most that a run may take. */
  epochs: number;
  pointsPerEpoch: number;
  tolerance: number;
  unit: TuneResult['unit'];
}

export function trialOf(
  { seed, status, trace }: Pick<RunResult, 'seed' | 'status' | 'trace'>,
  { n, pointsPerEpoch, tolerance, unit }: RaceSettings,
): Trial {
  const values = convergenceOf(trace);
  const iterations = values.map((_, point) => iterationAt(point, n, pointsPerEpoch));
  const epochs = iterations.map((iteration) => iteration / n);
  const x = unit === 'epochs' ? epochs : (trace.evaluations ?? iterations);
  const run = { seed, values, x, epochs };
  if (status === 'diverged') return { ...run, ending: status, hasReached: false, score: Infinity };
  return {
    ...run,
    ending: values[values.length - 1] <= tolerance ? 'stopped' : status,
    hasReached: reachingPoint(values, tolerance) >= 0,
    score: projectedCost(values, tolerance, (point) => x[point]),
  };
}

/** Runs candidates to the tolerance, and counts the iterations spent. */
export class Trials {
  readonly settings: RaceSettings;
  readonly #run: DriverTools['run'];
  readonly #spent = new Map<string, number>();

  constructor(run: DriverTools['run'], settings: RaceSettings) {
    this.#run = run;
    this.settings = settings;
  }

  get iterations(): number {
    return [...this.#spent.values()].reduce((sum, iterations) => sum + iterations, 0);
  }

  /** For each candidate, its trials in the order of the seeds. */
  async run(
    candidates: SeriesSpec[],
    seeds: number[],
    round: { epochs: number; staysDown: boolean; span: [number, number] },
  ): Promise<Trial[][]> {
    const { n, pointsPerEpoch, tolerance } = this.settings;
    const runs = seeds.flatMap((seed) => candidates.map((series) => ({ ...series, seed })));
    const trials = (await this.#run(runs, { ...round, tolerance })).map((result) => {
      const trial = trialOf(result, this.settings);
      this.#spent.set(runKey(result), iterationAt(trial.values.length - 1, n, pointsPerEpoch));
      return trial;
    });
    return candidates.map((_, at) => seeds.map((_, turn) => trials[turn * candidates.length + at]));
  }

  /** The epochs in which any rival can spend `factor` times the cost of `leader`, and then show that it stays down. */
  allowance(leader: Trial[], factor: number): number {
    const { n, epochs, unit } = this.settings;
    const cost = Math.max(...leader.map(({ score }) => score)) / (unit === 'epochs' ? 1 : n);
    return Math.min(epochs, Math.max(Math.ceil(factor * cost) + 1, Math.ceil(cost) + 2 * PROOF.epochs));
  }

  performanceOf(trials: Trial[]): Performance {
    return performanceOf(trials, this.settings.tolerance);
  }

  /** The performance in epochs, whatever the race's unit. */
  byEpochs(trials: Trial[]): Performance {
    return this.performanceOf(trials.map((trial) => ({ ...trial, x: trial.epochs })));
  }
}

export const allReached = (trials: Trial[]): boolean => trials.every(({ hasReached }) => hasReached);
export const anyDiverged = (trials: Trial[]): boolean => trials.some(({ ending }) => ending === 'diverged');
