import type { SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { geometricInterval } from '../analysis/statistics.ts';
import { allReached, anyDiverged, type Trial, type Trials } from './trials.ts';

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
