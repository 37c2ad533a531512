import { methodId } from '../../src-shared/methods/methods.ts';
import {
  isHopeless,
  passesOf,
  projectedCost,
  reachingPoint,
  ROUNDING_LEVEL,
} from '../../src-shared/sweeps/cost.ts';
import { seedsOf, type TunedStep } from '../../src-shared/sweeps/plan.ts';
import { runKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { convergenceOf, iterationAt } from '../../src-shared/sweeps/trace.ts';
import type { OpenProblem } from './opened.ts';
import { MethodFailed, runAll, type RunOptions } from './runner.ts';
import { SEARCH_SEEDS, type Probe, type Score } from './search.ts';

/** What a step is tuned for: the fewest passes to the tolerance, or without one the lowest value within the budget. */
export type Goal = NonNullable<TunedStep['goal']>;

/** The pilot traces at a fixed rate, so that its choice does not depend on how finely the sweep is traced. */
const POINTS_PER_EPOCH = 1;

/** The highest seeds that the sweep does not use. Extending a sweep adds low seeds, so the two never share one. */
export function pilotSeedsFor(sweep: Pick<Sweep, 'seeds'>): number[] {
  const used = new Set(seedsOf(sweep));
  const seeds: number[] = [];
  for (let seed = 0xffffffff; seeds.length < SEARCH_SEEDS; seed--) if (!used.has(seed)) seeds.push(seed);
  return seeds;
}

type Outcome = Pick<RunResult, 'method' | 'status' | 'trace'>;

/** A run of the pilot, with the limits that it had, and whether it ended before any of them. */
type Made = Outcome & { tolerance?: number; budget: number; passes: number; hasEnded: boolean };

/** A run's score as if it had had only `budget` passes. It may have had more, which then count for nothing. */
export function scoreWithin(
  budget: number,
  run: Outcome,
  {
    n,
    pointsPerEpoch,
    tolerance = 0,
    epochs,
    passes: most = Infinity,
  }: Goal & Record<'n' | 'pointsPerEpoch', number>,
): Score {
  const passes = passesOf(run, n, pointsPerEpoch);
  const epochAt = (point: number): number => iterationAt(point, n, pointsPerEpoch) / n;
  // A budget bounds the epochs too, as a method file may read no rows at all.
  const work = passes.map((count, point) => Math.max(count, epochAt(point)));
  const all = convergenceOf(run.trace);
  let lowest = Infinity;
  const cut = work.findIndex(
    (spent, point) =>
      spent >= Math.min(budget, most) ||
      isHopeless(all[0], (lowest = Math.min(lowest, all[point])), tolerance, spent / budget),
  );
  const last = cut < 0 ? work.length - 1 : cut;
  const spent = work[last];
  if (run.status === 'diverged' && last === work.length - 1)
    return { cost: Infinity, hasReached: false, spent, isCut: false };
  const values = all.subarray(0, last + 1);
  const level = Math.max(tolerance, ROUNDING_LEVEL * values[0]);
  // A run that is cut while it is below the tolerance has not shown that it stays down.
  const isCut = cut >= 0 && spent < most && epochAt(last) < epochs;
  const cost = projectedCost(values, level, (point) => passes[point]);
  return { cost, hasReached: !isCut && reachingPoint(values, level) >= 0, spent, isCut };
}

export interface PilotRunOptions extends Pick<RunOptions, 'workers' | 'signal'> {
  onPilotProgress(fraction: number): void;
}

/** The share of the pilot's remaining progress that one round takes. The number of rounds is not known beforehand. */
const ROUND_SHARE = 0.2;

/** Makes the pilot's runs on the workers. It stores none, and makes none twice. */
export class PilotRuns {
  /** Of method files. A file that has failed is not run again. */
  readonly failures: MethodFailed[] = [];
  readonly #open: OpenProblem;
  readonly #weights?: number[];
  readonly #seeds: number[];
  readonly #options: PilotRunOptions;
  readonly #made = new Map<string, Made>();
  readonly #failed = new Set<string>();
  #progress = 0;

  constructor(open: OpenProblem, sweep: Sweep, options: PilotRunOptions) {
    this.#open = open;
    this.#weights = sweep.weights;
    this.#seeds = pilotSeedsFor(sweep);
    this.#options = options;
  }

  /** The values of every run so far, on the metric that a tolerance applies to. */
  get traces(): Float64Array[] {
    return [...this.#made.values()].flatMap(({ status, trace }) =>
      status === 'done' ? [convergenceOf(trace)] : [],
    );
  }

  async scores(probes: Probe[], goal: Goal): Promise<(Score | undefined)[]> {
    const { passes = Infinity } = goal;
    const terms = { ...goal, n: this.#open.facts.n, pointsPerEpoch: POINTS_PER_EPOCH };
    // A run with all of the goal's passes goes on to the end, since without a winner the lowest end decides.
    const runs = probes.map(({ series, turn, budget }) => ({
      ...series,
      seed: this.#seeds[turn],
      budget: budget < passes ? budget : Infinity,
    }));
    const lacking = new Map<string, (typeof runs)[number]>();
    for (const run of runs) {
      if (this.#failed.has(methodId(run.method)) || this.#has(run, goal)) continue;
      if (run.budget > (lacking.get(runKey(run))?.budget ?? -1)) lacking.set(runKey(run), run);
    }
    if (lacking.size > 0) await this.#make(lacking, goal);
    return runs.map((run) => {
      const made = this.#failed.has(methodId(run.method)) ? undefined : this.#made.get(runKey(run));
      return made && scoreWithin(run.budget, made, terms);
    });
  }

  /** Whether this run was made for the same tolerance, and went on for at least as long as it would now. */
  #has(run: RunSpec & { budget: number }, { tolerance, passes = Infinity }: Goal): boolean {
    const made = this.#made.get(runKey(run));
    if (!made || made.tolerance !== tolerance) return false;
    return made.hasEnded || (made.budget >= run.budget && made.passes >= Math.min(run.budget, passes));
  }

  async #make(runs: Map<string, RunSpec & { budget: number }>, goal: Goal): Promise<void> {
    const { tolerance, epochs, passes = Infinity } = goal;
    const { workers, signal, onPilotProgress } = this.#options;
    const [from, share] = [this.#progress, (1 - this.#progress) * ROUND_SHARE];
    this.#progress += share;
    const terms = { ...goal, n: this.#open.facts.n, pointsPerEpoch: POINTS_PER_EPOCH };
    const onRuns = (ended: RunResult[]): void => {
      for (const { method, status, trace, ...rest } of ended) {
        const key = runKey({ method, ...rest });
        const budget = runs.get(key)?.budget ?? 0;
        const { isCut, spent } = scoreWithin(budget, { method, status, trace }, terms);
        const hasEnded = !isCut && spent < Math.min(passes, epochs);
        this.#made.set(key, { method, status, trace, tolerance, budget, passes, hasEnded });
        runs.delete(key);
      }
    };
    const longest = [...runs.values()].reduce((most, { budget }) => Math.max(most, budget), 1);
    onPilotProgress(from);
    try {
      await runAll(this.#open, [...runs.values()], {
        ...{ epochs: Math.min(epochs, Math.ceil(longest)), passes, pointsPerEpoch: POINTS_PER_EPOCH },
        ...{ tolerance, staysDown: true, weights: this.#weights, workers, signal, onRuns },
        lengthOf: ({ budget = Infinity }) => Math.min(budget, passes, epochs),
        onProgress: (fraction) => onPilotProgress(from + fraction * share),
      });
    } catch (error) {
      if (!(error instanceof MethodFailed)) throw error;
      this.failures.push(error);
      for (const { method } of runs.values()) this.#failed.add(methodId(method));
    }
  }
}
