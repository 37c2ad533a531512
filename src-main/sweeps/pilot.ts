import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { projectedCost, ROUNDING_LEVEL } from '../../src-shared/sweeps/cost.ts';
import {
  candidateKey,
  candidatesToTune,
  seedsOf,
  type Candidate,
  type TunedStep,
} from '../../src-shared/sweeps/plan.ts';
import { runKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { convergenceOf } from '../../src-shared/sweeps/trace.ts';
import type { RunSettings } from '../solver/batch.ts';
import { MethodFailed, runAll, type RunOptions } from './runner.ts';
import type { OpenProblem } from './opened.ts';

// The step "tuned": before a sweep runs, a pilot searches for each candidate's best step, on seeds of its own.

/** Rung k of the ladder is the step √2ᵏ/L. The search starts at the paper's 0.5/L. */
const RUNGS = { lowest: -60, start: -2, highest: 40 };
/** The first stage tries these rungs, counted from the best so far, on one seed. */
const SURVEY = [-4, -2, 0, 2, 4];
/** Each later stage uses more seeds, on the best rung, its neighbours, and the rungs within a factor `close` of its score. */
const HEATS = [
  { seeds: 3, close: 1.3 },
  { seeds: 7, close: 1.2 },
];
const PILOT_SEEDS = HEATS[HEATS.length - 1].seeds;

/** A run to make: the rung, and which of the pilot's seeds. */
interface Probe {
  rung: number;
  turn: number;
}

/** A search yields the runs that it needs next, is sent their scores, and returns its choice. */
type StepSearch = Generator<Probe[], { rung: number; edge?: 'smallest' | 'largest' }, number[]>;

export function stepAt(rung: number, L: number): number {
  // Math.pow may round differently from one processor to the next, but not for a whole power of two.
  return ((rung % 2 ? Math.SQRT2 : 1) * 2 ** Math.floor(rung / 2)) / L;
}

/** Searches outwards until the best rung has a worse neighbour on both sides. A lower score is better. */
export function* searchStep(): StepSearch {
  const scores = new Map<number, number[]>();
  const seedsAt = (rung: number): number => scores.get(rung)?.length ?? 0;
  const tried = (seeds: number): number[] => [...scores.keys()].filter((rung) => seedsAt(rung) >= seeds);

  /** The median over the first seeds. One divergence, on any seed, rules a rung out. */
  function scoreAt(rung: number, seeds: number): number {
    const own = scores.get(rung) ?? [];
    return own.includes(Infinity) ? Infinity : own.slice(0, seeds).sort((a, b) => a - b)[seeds >> 1];
  }

  /** A tie goes to the rung nearest to the start, or to the smallest if all diverge. */
  function bestOn(seeds: number): number {
    const remoteness = (rung: number): number =>
      scoreAt(rung, seeds) === Infinity ? rung : Math.abs(rung - RUNGS.start + 0.25);
    return tried(seeds).sort(
      (a, b) => scoreAt(a, seeds) - scoreAt(b, seeds) || remoteness(a) - remoteness(b),
    )[0];
  }

  /** Asks for the runs that these rungs lack on the first `seeds` seeds. It returns whether any was lacking. */
  function* fill(rungs: number[], seeds: number): Generator<Probe[], boolean, number[]> {
    const probes = [...new Set(rungs)]
      .filter((rung) => rung >= RUNGS.lowest && rung <= RUNGS.highest)
      .flatMap((rung) => Array.from({ length: seeds }, (_, turn) => ({ rung, turn })).slice(seedsAt(rung)));
    if (!probes.length) return false;
    const results = yield probes;
    probes.forEach(({ rung }, at) => scores.set(rung, [...(scores.get(rung) ?? []), results[at]]));
    return true;
  }

  let best = RUNGS.start;
  const around = (offsets: number[]): number[] => offsets.map((offset) => best + offset);
  while (yield* fill(around(SURVEY), 1)) best = bestOn(1);

  let before = 1;
  for (const { seeds, close } of HEATS) {
    const closeRungs = (): number[] => [
      best,
      ...tried(before).filter((rung) => scoreAt(rung, before) < close * scoreAt(best, before)),
      ...around([-1, 1]).filter((rung) => before === 1 || seedsAt(rung) < before),
    ];
    while (yield* fill(closeRungs(), seeds)) best = bestOn(seeds);
    before = seeds;
  }
  if (best === RUNGS.lowest) return { rung: best, edge: 'smallest' };
  return best === RUNGS.highest ? { rung: best, edge: 'largest' } : { rung: best };
}

/** The pilot traces at a fixed rate, so that its choice does not depend on how finely the sweep is traced. */
const POINTS_PER_EPOCH = 2;

export interface PilotRound extends RunSettings {
  /** The shares of the pilot that are done before and after this round. */
  span: [number, number];
}

type Outcome = Pick<RunResult, 'status' | 'trace'>;

/** Computes runs, stores nothing, and answers in the order asked. */
export type PilotRunner = (runs: RunSpec[], round: PilotRound) => Promise<Outcome[]>;

/** The highest seeds that the sweep does not use. Extending a sweep adds low seeds, so the two never share one. */
export function pilotSeedsFor(sweep: Pick<Sweep, 'seeds'>): number[] {
  const used = new Set(seedsOf(sweep));
  const seeds: number[] = [];
  for (let seed = 0xffffffff; seeds.length < PILOT_SEEDS; seed--) if (!used.has(seed)) seeds.push(seed);
  return seeds;
}

/** All steps of a candidate do the same work in an iteration, so the cost is counted in trace points. */
function scoreOf({ status, trace }: Outcome, tolerance = 0): number {
  if (status === 'diverged') return Infinity;
  const values = convergenceOf(trace);
  return projectedCost(values, Math.max(tolerance, ROUNDING_LEVEL * values[0]), (point) => point);
}

/** The candidates whose step a pilot has yet to choose. */
export function untuned(sweep: Sweep, { n }: Pick<ProblemFacts, 'n'>, tunedSteps: TunedStep[]): Candidate[] {
  const known = new Set(tunedSteps.map(candidateKey));
  return candidatesToTune(sweep, n).filter((one) => !known.has(candidateKey(one)));
}

/**
 * The best step of each of the sweep's candidates that `known` lacks. A candidate's step depends on its own runs
 * alone, so neither the other candidates nor the machine change it.
 */
export async function tuneSteps(
  sweep: Sweep,
  { n, L }: Pick<ProblemFacts, 'n' | 'L'>,
  run: PilotRunner,
  known: TunedStep[] = [],
): Promise<TunedStep[]> {
  const { epochs, tolerance, weights } = sweep;
  const seeds = pilotSeedsFor(sweep);
  const candidates = untuned(sweep, { n }, known);
  const chosen = new Map<Candidate, TunedStep>();
  let searches = candidates.map((candidate) => ({
    candidate,
    search: searchStep(),
    scores: new Array<number>(),
  }));

  // The searches advance together, so that their runs share batches.
  for (let done = 0; ;) {
    const asking = searches.flatMap(({ candidate, search, scores }) => {
      const next = search.next(scores);
      if (!next.done) {
        const runs = next.value.map(({ rung, turn }) => ({
          ...candidate,
          step: stepAt(rung, L),
          seed: seeds[turn],
        }));
        return { candidate, search, runs };
      }
      const { rung, ...edge } = next.value;
      chosen.set(candidate, { ...candidate, step: stepAt(rung, L), ...edge });
      return [];
    });
    if (!asking.length) return candidates.flatMap((candidate) => chosen.get(candidate) ?? []);

    // The number of rounds is not known, so each takes a share of what is left.
    const span: [number, number] = [done, (done += (1 - done) * 0.3)];
    const outcomes = await run(
      asking.flatMap(({ runs }) => runs),
      { epochs, tolerance, weights, pointsPerEpoch: POINTS_PER_EPOCH, staysDown: true, span },
    );
    const scores = outcomes.map((outcome) => scoreOf(outcome, tolerance));
    searches = asking.map(({ runs, ...rest }) => ({ ...rest, scores: scores.splice(0, runs.length) }));
  }
}

export interface PilotOptions extends Pick<RunOptions, 'workers' | 'signal'> {
  /** Steps that need no search. They come first in the result. */
  known?: TunedStep[];
  onPilotProgress(fraction: number): void;
}

/** Tunes a sweep's steps on the workers. Each method file is tuned alone, so that its failure costs no other its step. */
export async function runPilot(
  open: OpenProblem,
  sweep: Sweep,
  { known = [], workers, signal, onPilotProgress }: PilotOptions,
): Promise<{ tunedSteps: TunedStep[]; failures: MethodFailed[] }> {
  const files = sweep.methods.filter(({ name }) => name === 'file').map((method) => [method]);
  const groups = [sweep.methods.filter(({ name }) => name !== 'file'), ...files]
    .map((methods) => ({ ...sweep, methods }))
    .filter((group) => candidatesToTune(group, open.facts.n).length > 0);
  const [tuned, failures] = [[...known], new Array<MethodFailed>()];
  for (const [at, group] of groups.entries()) {
    const run: PilotRunner = async (runs, { span: [from, to], ...settings }) => {
      const outcomes = new Map<string, Outcome>();
      const onRuns = (ended: RunResult[]): void =>
        ended.forEach((one) => outcomes.set(runKey(one), { status: one.status, trace: one.trace }));
      const onProgress = (fraction: number): void =>
        onPilotProgress((at + from + fraction * (to - from)) / groups.length);
      onProgress(0);
      await runAll(open, runs, { ...settings, workers, signal, onRuns, onProgress });
      return runs.flatMap((one) => outcomes.get(runKey(one)) ?? []);
    };
    try {
      tuned.push(...(await tuneSteps(group, open.facts, run, tuned)));
    } catch (error) {
      if (!(error instanceof MethodFailed)) throw error;
      failures.push(error);
    }
  }
  return { tunedSteps: tuned, failures };
}
