// The one search. It picks the series that reaches a goal soonest: among a candidate's steps and settings for the pilot,
// and among a sweep's series for `svag tune`. It asks for runs and is sent their scores, so it computes nothing itself.
import type { Candidate } from '../../src-shared/sweeps/plan.ts';
import { seriesKey, type SeriesSpec } from '../../src-shared/sweeps/run.ts';

/** A run to make, on the search's seed number `turn`, for at most `budget` passes. */
export interface Probe {
  series: SeriesSpec;
  turn: number;
  budget: number;
}

export interface Score {
  /** The passes to the goal. A run that ended short has what its mean rate would need, and one that diverged Infinity. */
  cost: number;
  hasReached: boolean;
  /** The passes that the run took, with those that showed that it stays down. */
  spent: number;
  /** Whether its budget ended it, so that a larger one could change its score. */
  isCut: boolean;
}

export type Search<Result> = Generator<Probe[], Result, Score[]>;

/** A series in a search, with one score for each seed so far. Only a series on the ladder of steps has a rung. */
export interface Entry {
  series: SeriesSpec;
  rung?: number;
  scores: Score[];
}

/** Rung k of the ladder is the step √2ᵏ/L. A search that knows nothing starts at the paper's 0.5/L. */
export const RUNGS = { lowest: -60, start: -2, highest: 40 };
/** After the first seed, the best series and those within a factor `close` of its cost go on to more seeds. */
const HEATS = [
  { seeds: 3, close: 1.2 },
  { seeds: 5, close: 1.08 },
];
export const SEARCH_SEEDS = HEATS[HEATS.length - 1].seeds;
/** Where the cost still falls by this factor from one rung to the next, half a rung is worth trying. */
const STEEP = 1.2;
/** A run gets this many times the passes that the best series took. One that needs more cannot win. */
const PATIENCE = 1.3;

export function stepAt(rung: number, L: number): number {
  // Math.pow may round differently from one processor to the next, but not for a whole power of two.
  const whole = Math.floor(rung);
  const half = rung === whole ? 1 : Math.sqrt(Math.SQRT2);
  return (half * (whole % 2 ? Math.SQRT2 : 1) * 2 ** Math.floor(whole / 2)) / L;
}

/** The passes to give a rival of runs that took `spent`. */
export const allowanceAfter = (spent: number): number => Math.ceil(PATIENCE * spent) + 1;

const byScore = (a: Score, b: Score): number =>
  Number(b.hasReached) - Number(a.hasReached) || a.cost - b.cost || 0;

/** The median over the first seeds. One divergence, on any seed, rules a series out. */
export function scoreOf({ scores }: Entry, seeds = scores.length): Score {
  return scores.find(({ cost }) => cost === Infinity) ?? scores.slice(0, seeds).sort(byScore)[seeds >> 1];
}

/** The series of one search, and what their runs have shown. */
export class Contest {
  readonly #entries = new Map<string, Entry>();
  readonly #L: number;
  #budget: number;

  /** The first runs get `budget` passes. */
  constructor(budget: number, L = 1) {
    this.#budget = budget;
    this.#L = L;
  }

  add(series: SeriesSpec, rung?: number): Entry {
    const entry = this.#entries.get(seriesKey(series)) ?? { series, scores: [] };
    this.#entries.set(seriesKey(series), entry);
    entry.rung ??= rung;
    return entry;
  }

  addRungs({ method, theta }: Candidate, rungs: number[]): Entry[] {
    return rungs
      .filter((rung) => rung >= RUNGS.lowest && rung <= RUNGS.highest)
      .map((rung) => this.add({ method, theta, step: stepAt(rung, this.#L) }, rung));
  }

  /** Best first, of those that have run on so many seeds. A tie goes to the step nearest the paper's, or if all diverge to the smallest. */
  ranked(seeds: number): Entry[] {
    const remoteness = (entry: Entry): number =>
      scoreOf(entry, seeds).cost === Infinity
        ? entry.series.step
        : Math.abs((entry.rung ?? RUNGS.start) - RUNGS.start + 0.25);
    return [...this.#entries.values()]
      .filter(({ scores }) => scores.length >= seeds)
      .sort((a, b) => byScore(scoreOf(a, seeds), scoreOf(b, seeds)) || remoteness(a) - remoteness(b));
  }

  /**
   * Runs every series on the first seed, and walks each ladder until its best rung has a worse one on both sides. While
   * nothing reaches the goal, the best runs are made again with more passes. Returns the best series.
   */
  *survey(): Search<Entry> {
    for (let wanted = [...this.#entries.values()]; ;) {
      yield* this.#fill(wanted, 1);
      const ranked = this.ranked(1);
      const [score] = ranked[0].scores;
      if (score.hasReached) this.#budget = allowanceAfter(score.spent);
      // Each setting has a ladder of its own, as it has a best step of its own.
      const ladderOf = ({ series, rung }: Entry): string =>
        seriesKey({ ...series, step: rung === undefined ? series.step : 0 });
      const leaders = [...new Map(ranked.toReversed().map((entry) => [ladderOf(entry), entry])).values()];
      wanted = leaders
        .flatMap((leader) => this.#around(leader, [-2, 2]))
        .filter(({ scores }) => !scores.length);
      if (wanted.length > 0) continue;
      if (score.hasReached || !score.isCut) return ranked[0];
      this.#budget = Math.max(2 * this.#budget, allowanceAfter(Math.min(score.cost, 4 * this.#budget)));
      wanted = leaders.flatMap((leader) => [leader, ...this.#around(leader, [-2, 2])]);
      for (const entry of this.#entries.values()) if (entry.scores[0]?.isCut) entry.scores = [];
    }
  }

  /** After the survey, gives the best series and its near rivals more seeds, up to `most`. Returns all, best first. */
  *heats(most = SEARCH_SEEDS): Search<Entry[]> {
    let before = 1;
    for (const { close, ...heat } of HEATS) {
      const seeds = Math.min(heat.seeds, most);
      for (let [best] = this.ranked(before); ; best = this.#leaderOn(seeds)) {
        // The steps beside the best one get one seed, and more only if they come close.
        while (yield* this.#fill(this.#neighbours(best), 1));
        const rivals = this.#rivalsOf(best, before, close);
        // A lone leader needs no more seeds, unless a step just above it fails.
        const isSafe = this.#neighbours(best).every(
          (one) => one.series.step < best.series.step || scoreOf(one).hasReached,
        );
        if (best.scores.length >= HEATS[0].seeds && rivals.length === 0 && isSafe) break;
        if (!(yield* this.#fill([best, ...rivals], seeds))) break;
      }
      before = seeds;
    }
    const all = [...new Set([before, HEATS[0].seeds, 1].flatMap((seeds) => this.ranked(seeds)))];
    const isOut = (entry: Entry): number => Number(scoreOf(entry).cost === Infinity);
    return all.sort((a, b) => isOut(a) - isOut(b));
  }

  /** The best series on so many seeds, whose runs also set the budget of the next ones. */
  #leaderOn(seeds: number): Entry {
    const [best] = this.ranked(seeds);
    const { hasReached, isCut, cost } = scoreOf(best, seeds);
    if (hasReached) this.#budget = allowanceAfter(Math.max(...best.scores.map(({ spent }) => spent)));
    else if (isCut) this.#budget = Math.max(this.#budget, allowanceAfter(cost));
    // A leader can diverge on a later seed, and then one that it had beaten takes its place.
    return cost < Infinity ? best : (this.ranked(1).find((one) => scoreOf(one).cost < Infinity) ?? best);
  }

  /** The series whose cost is within a factor `close` of the best one's. One with fewer than `seeds` gets more slack. */
  #rivalsOf(best: Entry, seeds: number, close: number): Entry[] {
    return this.ranked(1).filter((one) => {
      const shared = Math.min(one.scores.length, seeds);
      // The best series may have been lucky on the seeds that the two share.
      const cost = Math.max(scoreOf(best, shared).cost, scoreOf(best).cost);
      return one !== best && scoreOf(one, shared).cost < (shared < seeds ? HEATS[0].close : close) * cost;
    });
  }

  /** The next steps on either side. Where the step limits the speed, the cost falls up to a cliff, and half a rung matters. */
  #neighbours(entry: Entry): Entry[] {
    if (!Number.isInteger(entry.rung)) return this.#around(entry, [-0.5, 0.5]);
    const [below] = this.#around(entry, [-1]);
    const isSteep = below?.scores[0]?.cost > STEEP * entry.scores[0].cost && entry.scores[0].hasReached;
    return this.#around(entry, isSteep ? [-1, 0.5, 1] : [-1, 1]);
  }

  #around({ series, rung }: Entry, offsets: number[]): Entry[] {
    return rung === undefined
      ? []
      : this.addRungs(
          series,
          offsets.map((offset) => rung + offset),
        );
  }

  /** Asks for the runs that these series lack on the first `seeds` seeds. It returns whether any was lacking. */
  *#fill(entries: Entry[], seeds: number): Search<boolean> {
    const lacking = [...new Set(entries)].flatMap((entry) =>
      Array.from({ length: seeds }, (_, turn) => ({ entry, turn })).slice(entry.scores.length),
    );
    if (lacking.length === 0) return false;
    const scores = yield lacking.map(({ entry, turn }) => ({
      series: entry.series,
      turn,
      budget: this.#budget,
    }));
    lacking.forEach(({ entry }, at) => entry.scores.push(scores[at]));
    return true;
  }
}

/**
 * Advances searches side by side, so that their runs share the kernel's lanes. A search whose runs `run` cannot score,
 * as when its method file fails, ends with no result.
 */
export async function together<Result>(
  searches: Search<Result>[],
  run: (probes: Probe[]) => Promise<(Score | undefined)[]>,
): Promise<(Result | undefined)[]> {
  const results = searches.map((): Result | undefined => undefined);
  let waiting = searches.map((search, at) => ({ search, at, scores: new Array<Score>() }));
  for (;;) {
    const asking = waiting.flatMap(({ search, at, scores }) => {
      const next = search.next(scores);
      if (next.done) results[at] = next.value;
      return next.done ? [] : { search, at, probes: next.value };
    });
    if (asking.length === 0) return results;
    const all = await run(asking.flatMap(({ probes }) => probes));
    waiting = asking.flatMap(({ probes, ...rest }) => {
      const scores = all.splice(0, probes.length);
      return scores.every((score) => score !== undefined) ? { ...rest, scores } : [];
    });
  }
}
