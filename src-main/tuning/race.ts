import type { TuneResult } from '../../src-shared/api/tuning.ts';
import { projectedCost, PROOF, reachingPoint } from '../../src-shared/sweeps/cost.ts';
import { runKey, type RunResult, type SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { convergenceOf, iterationAt } from '../../src-shared/sweeps/trace.ts';
import { performanceOf, type Performance } from '../analysis/ranking/performance.ts';
import type { Sample } from '../analysis/samples.ts';
import { geometricInterval } from '../analysis/statistics.ts';
import type { DriverTools } from '../experiments/driver.ts';

/** One run, as the tuner sees it. Its `x` is in the race's unit. */
export interface Trial extends Sample {
  epochs: Float64Array;
  hasReached: boolean;
  /** Its cost; or for a run that ended short, what its mean rate so far would need. */
  score: number;
}

interface RaceSettings {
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

const allReached = (trials: Trial[]): boolean => trials.every(({ hasReached }) => hasReached);
export const anyDiverged = (trials: Trial[]): boolean => trials.some(({ ending }) => ending === 'diverged');

/** A run gets this many times the leader's cost, and a candidate that needs more is dropped. */
const PATIENCE = 1.5;
/** The race goes on to this many seeds unless it is decided before. */
const DECISIVE_SEEDS = 8;
const FINALISTS = 2;
/** The share of a large field that stays after one seed. */
const FIRST_CUT = 0.75;

/** A series in a race, with its runs so far. */
export interface RaceSeries {
  series: SeriesSpec;
  /** One for each seed that it ran, in the race's order. */
  trials: Trial[];
  isDropped?: boolean;
}

/** The geometric mean, which makes a difference between two series the mean of their paired ratios. */
function scoreOf({ trials }: RaceSeries): number {
  return anyDiverged(trials)
    ? Infinity
    : geometricInterval(Float64Array.from(trials, ({ score }) => score)).value;
}

const byScore = (a: RaceSeries, b: RaceSeries): number => scoreOf(a) - scoreOf(b) || 0;

/**
 * Successive halving on shared seeds: each round doubles the seeds and keeps at most half of the field. Returns all
 * series, best first; those that lasted longer come before those that were dropped. It only chooses which to confirm:
 * no verdict rests on its scores.
 */
export async function race(
  trials: Trials,
  candidates: SeriesSpec[],
  { seeds, progress }: { seeds: number[]; progress: number },
): Promise<RaceSeries[]> {
  // One run first gives the first round a time to beat.
  let [pace] = await trials.run([candidates[candidates.length >> 1]], seeds.slice(0, 1), {
    epochs: trials.settings.epochs,
    staysDown: true,
    span: [0, 0],
  });
  let field: RaceSeries[] = candidates.map((series) => ({ series, trials: [] }));
  const dropped: RaceSeries[] = [];
  const rounds = Math.max(Math.log2(DECISIVE_SEEDS), Math.ceil(Math.log2(candidates.length / FINALISTS))) + 1;
  for (let round = 0, used = 0; round < rounds && used < seeds.length; round++) {
    const next = seeds.slice(used, (used = 2 ** round));
    const span: [number, number] = [(progress * round) / rounds, (progress * (round + 1)) / rounds];
    // If every series stayed down on its first seed, later runs stop at the tolerance; the confirmation checks again.
    const staysDown = !field.every(({ trials: [first] }) => first?.hasReached);
    const results = await trials.run(
      field.map(({ series }) => series),
      next,
      { epochs: trials.allowance(pace, PATIENCE), staysDown, span },
    );
    field.forEach((one, at) => one.trials.push(...results[at]));
    const [leader, ...others] = field.sort(byScore);
    const places = Math.ceil((FIRST_CUT * Math.max(candidates.length, FINALISTS * DECISIVE_SEEDS)) / used);
    const staying = others.filter((other) => !isBeaten(other, leader)).slice(0, places - 1);
    dropped.unshift(
      ...others.filter((other) => !staying.includes(other)).map((other) => ({ ...other, isDropped: true })),
    );
    field = [leader, ...staying];
    pace = leader.trials;
    if (staying.length === 0) break;
  }
  // A leader can still diverge on a later seed, and then those that it had beaten are the better choice.
  return [...field, ...dropped].sort((a, b) => Number(anyDiverged(a.trials)) - Number(anyDiverged(b.trials)));
}

function isBeaten({ trials }: RaceSeries, leader: RaceSeries): boolean {
  if (anyDiverged(trials)) return true;
  const { value, low } = geometricInterval(
    Float64Array.from(trials, ({ score }, at) => score / leader.trials[at].score),
  );
  return low > 1 || (value > PATIENCE && (allReached(leader.trials) || trials.length > 1));
}
