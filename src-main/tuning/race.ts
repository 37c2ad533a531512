import type { TuneResult } from '../../src-shared/api/tuning.ts';
import { passesOf, PROOF, reachingPoint } from '../../src-shared/sweeps/cost.ts';
import { runKey, seriesKey, type RunResult, type SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { convergenceOf, iterationAt } from '../../src-shared/sweeps/trace.ts';
import { performanceOf, type Performance } from '../analysis/ranking/performance.ts';
import type { Sample } from '../analysis/samples.ts';
import type { DriverTools } from '../experiments/driver.ts';
import { scoreWithin } from '../sweeps/pilot-runs.ts';
import { allowanceAfter, Contest, together, type Probe, type Score, type Search } from '../sweeps/search.ts';

/** One run, as the tuner sees it. Its `x` is in passes, which decide, and the result also gives these other units. */
export interface Trial extends Sample, Record<TuneResult['unit'], Float64Array> {
  hasReached: boolean;
  score: Score;
}

interface RaceSettings {
  n: number;
  /** The most that a run may take. */
  epochs: number;
  passes?: number;
  pointsPerEpoch: number;
  tolerance: number;
  unit: TuneResult['unit'];
}

export function trialOf(
  run: Pick<RunResult, 'method' | 'seed' | 'status' | 'trace'>,
  settings: RaceSettings,
  budget = Infinity,
): Trial {
  const { n, pointsPerEpoch, tolerance } = settings;
  const { seed, status, trace } = run;
  const values = convergenceOf(trace);
  const iterations = values.map((_, point) => iterationAt(point, n, pointsPerEpoch));
  const isDone = status === 'done';
  return {
    ...{ seed, values, x: passesOf(run, n, pointsPerEpoch) },
    epochs: iterations.map((iteration) => iteration / n),
    evaluations: trace.evaluations ?? iterations,
    ending: isDone && values[values.length - 1] <= tolerance ? 'stopped' : status,
    hasReached: isDone && reachingPoint(values, tolerance) >= 0,
    score: scoreWithin(Infinity, run, { ...settings, passes: Math.min(budget, settings.passes ?? Infinity) }),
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

  /** The trials of these runs, in their order. Each gets at most `budget` passes. */
  async run(
    runs: (SeriesSpec & { seed: number })[],
    budget: number,
    span: [number, number],
  ): Promise<Trial[]> {
    const { n, pointsPerEpoch, passes = Infinity } = this.settings;
    const results = await this.#run(runs, {
      passes: budget < passes ? budget : undefined,
      staysDown: true,
      span,
    });
    return results.map((result) => {
      const trial = trialOf(result, this.settings, budget);
      this.#spent.set(runKey(result), iterationAt(trial.values.length - 1, n, pointsPerEpoch));
      return trial;
    });
  }

  /** The passes in which a rival can spend `factor` times the cost of `leader`, and then show that it stays down. */
  allowance(leader: Trial[], factor: number): number {
    return Math.ceil(factor * Math.max(...leader.map(({ score }) => score.cost))) + 2 * PROOF.epochs;
  }

  performanceOf(trials: Trial[]): Performance {
    return performanceOf(trials, this.settings.tolerance);
  }

  inUnit(trials: Trial[], unit = this.settings.unit): Performance {
    return this.performanceOf(trials.map((trial) => ({ ...trial, x: trial[unit] })));
  }
}

export const anyDiverged = (trials: Trial[]): boolean => trials.some(({ ending }) => ending === 'diverged');

/** A series in a race, with its runs so far. */
export interface RaceSeries {
  series: SeriesSpec;
  /** One for each seed that it ran, in the race's order. */
  trials: Trial[];
  isDropped?: boolean;
}

/**
 * The pilot's search, over the sweep's series and on its seeds. Returns all series, best first. It only chooses which
 * to confirm: no verdict rests on its scores.
 */
export async function race(
  trials: Trials,
  all: SeriesSpec[],
  { seeds, progress }: { seeds: number[]; progress: number },
): Promise<RaceSeries[]> {
  const made = new Map(all.map((series) => [seriesKey(series), new Array<Trial>()]));
  let done = 0;
  async function run(probes: Probe[]): Promise<Score[]> {
    const runs = probes.map(({ series, turn }) => ({ ...series, seed: seeds[turn] }));
    const results = await trials.run(runs, probes[0].budget, [done, (done += (progress - done) / 3)]);
    return probes.map(({ series, turn }, at) => {
      const own = made.get(seriesKey(series)) as Trial[];
      return (own[turn] ??= results[at]).score;
    });
  }
  function* search(): Search<RaceSeries[]> {
    // These runs are stored and never made again, so one of them first finds out how many passes the others need.
    const [pace] = yield [{ series: all[all.length >> 1], turn: 0, budget: Infinity }];
    const contest = new Contest(pace.hasReached ? allowanceAfter(pace.spent) : Infinity);
    for (const series of all) contest.add(series);
    yield* contest.survey();
    const ranked = yield* contest.heats(seeds.length);
    return ranked.map(({ series, scores }) => ({
      series,
      trials: made.get(seriesKey(series)) as Trial[],
      isDropped: scores.length < ranked[0].scores.length,
    }));
  }
  return (await together([search()], run))[0] ?? [];
}
