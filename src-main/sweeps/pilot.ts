// Before a sweep runs, a pilot works out what the sweep leaves open, on seeds of its own: first the tolerance, then each
// candidate's step and settings for that tolerance, and last the budget of passes.
import { methodId, methodSchema, takesTheta } from '../../src-shared/methods/methods.ts';
import { areGradients } from '../../src-shared/problems/operators.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { reachingPoint } from '../../src-shared/sweeps/cost.ts';
import { isTunedStep, shareOfStart, TUNED } from '../../src-shared/sweeps/expressions.ts';
import {
  candidateKey,
  candidatesToTune,
  planSeries,
  resolveStep,
  type Candidate,
  type TunedStep,
} from '../../src-shared/sweeps/plan.ts';
import { seriesKey, type SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { asWritten, isUnsettled, MOST_AUTOMATIC_PASSES, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { OpenProblem } from './opened.ts';
import { PilotRuns, pilotSeedsFor, type Goal, type PilotRunOptions } from './pilot-runs.ts';
import type { MethodFailed } from './runner.ts';
import {
  allowanceAfter,
  Contest,
  RUNGS,
  scoreOf,
  together,
  type Entry,
  type Probe,
  type Score,
  type Search,
} from './search.ts';

/**
 * `tolerance: auto` is the first of these shares of the starting value that a search reaches in so many passes. It
 * tries the θ nearest to n first, and on a hard problem also the one nearest to 0.1n, which bears a larger step.
 */
const AUTOMATIC = { shares: [1e-6, 1e-5, 1e-4, 1e-3], passes: 300, thetas: [1, 0.1] };
/** `passes: auto` is this many times the lowest cost. */
const HEADROOM = 3;
/** With `passes: auto`, the fastest series gets about this many trace points before it reaches the tolerance. */
const RESOLUTION = { points: 32, mostPerEpoch: 8 };
/** A search that knows nothing tries these rungs around the paper's step, with a few passes. */
const COLD = { rungs: [-2, 0, 2, 4], passes: 12 };
/** One that starts from a neighbour's best rung tries these. A θ below n usually bears a larger step than SAGA. */
const WARM_RUNGS = [0, 2];

/** What earlier pilots have found on this problem, by all that decided it. */
export interface PilotNotes {
  get<Finding>(question: object): Finding | undefined;
  put(question: object, finding: unknown): void;
}

/** A method file's source is long, so a note has only the place of the chosen settings among the candidate's. */
interface StepNote {
  setting: number;
  found: Omit<TunedStep, keyof Candidate>;
}

const settingsOf = (candidate: Candidate): Candidate[] => candidate.choices?.settings ?? [candidate];

/** A rough first search, on one seed, for a candidate's best step, or among series that have their steps. */
function scout(subject: Candidate | SeriesSpec[], { tolerance }: Goal, L: number): Search<Entry> {
  // Without a tolerance, a step is judged by where it is at the end of the whole budget.
  const contest = new Contest(tolerance === undefined ? Infinity : COLD.passes, L);
  if (Array.isArray(subject)) for (const series of subject) contest.add(series);
  else
    contest.addRungs(
      subject,
      COLD.rungs.map((offset) => RUNGS.start + offset),
    );
  return contest.survey();
}

/** The settings to scout with: the middle one of those that are to be tuned. */
function typicalOf(candidate: Candidate): Candidate {
  const settings = settingsOf(candidate);
  return settings[settings.length >> 1];
}

/** The series among a candidate's choices whose steps are given. */
function givenSteps({ choices }: Candidate, { problem }: Sweep, facts: ProblemFacts): SeriesSpec[] {
  const steps = choices?.steps.filter((step) => !isTunedStep(step)) ?? [];
  return (choices?.settings ?? []).flatMap((one) =>
    steps.map((step) => ({
      ...one,
      step: resolveStep(step, one.theta, facts, areGradients(problem, facts)),
    })),
  );
}

const climbsLadder = ({ choices }: Candidate): boolean => (choices?.steps ?? [TUNED]).some(isTunedStep);

/**
 * A candidate's best step and settings. It starts from the best step of its method at θ = n, whether or not the sweep
 * has that θ. So the result depends on the candidate and the goal alone, and not on the other candidates or the machine.
 */
function* tune(candidate: Candidate, goal: Goal, sweep: Sweep, facts: ProblemFacts): Search<TunedStep> {
  const { method } = typicalOf(candidate);
  const given = givenSteps(candidate, sweep, facts);
  const neighbour = climbsLadder(candidate) ? { method, theta: takesTheta(method) ? facts.n : null } : given;
  const {
    rung = RUNGS.start,
    scores: [start],
  } = yield* scout(neighbour, goal, facts.L);
  const contest = new Contest(start.hasReached ? allowanceAfter(start.spent) : Infinity, facts.L);
  for (const series of given) contest.add(series);
  for (const one of climbsLadder(candidate) ? settingsOf(candidate) : [])
    contest.addRungs(
      one,
      WARM_RUNGS.map((offset) => rung + offset),
    );
  yield* contest.survey();
  const [best] = yield* contest.heats();
  const { cost, hasReached } = scoreOf(best);
  return {
    ...best.series,
    ...(candidate.choices && { candidate: candidateKey(candidate) }),
    ...(best.rung === RUNGS.lowest && { edge: 'smallest' }),
    ...(best.rung === RUNGS.highest && { edge: 'largest' }),
    goal,
    ...(hasReached && goal.tolerance !== undefined && { cost }),
  };
}

/** What a goal is found from: of each method that is tuned the θ nearest to `share`·n, and all series with given steps. */
function scoutedOf(sweep: Sweep, facts: ProblemFacts, share = 1): (Candidate | SeriesSpec[])[] {
  const distance = ({ theta }: Candidate): number => Math.abs((theta ?? 0) - share * facts.n);
  const farthestFirst = candidatesToTune(sweep, facts).sort((a, b) => distance(b) - distance(a));
  const nearest = new Map(farthestFirst.map((one) => [methodId(typicalOf(one).method), one]));
  const given = planSeries(sweep, facts);
  return [
    ...[...nearest.values()].map((one) =>
      climbsLadder(one) ? typicalOf(one) : givenSteps(one, sweep, facts),
    ),
    // A method file that fails ends the search that it is in, so each method has its own.
    ...[...new Set(given.map(({ method }) => methodId(method)))].map((id) =>
      given.filter(({ method }) => methodId(method) === id),
    ),
  ];
}

/** The lowest cost that the scouts find within the goal's passes; Infinity if none gets there. */
async function lowestCost(
  runs: PilotRuns,
  scouted: ReturnType<typeof scoutedOf>,
  goal: Goal,
  L: number,
): Promise<number> {
  let lowest = Infinity;
  async function run(probes: Probe[]): Promise<(Score | undefined)[]> {
    // Once one method has got there, a much slower one need not be followed to the end.
    const passes = Math.min(goal.passes ?? Infinity, Math.ceil(HEADROOM * lowest) + COLD.passes);
    const scores = await runs.scores(probes, { ...goal, passes });
    for (const score of scores) if (score?.hasReached) lowest = Math.min(lowest, score.cost);
    return scores;
  }
  await together(
    scouted.map((subject) => scout(subject, goal, L)),
    run,
  );
  return lowest;
}

const inPasses = (passes: number): Goal => ({ epochs: passes, passes });
const budgetAfter = (cost: number): number =>
  Math.max(1, Math.min(MOST_AUTOMATIC_PASSES, Math.ceil(HEADROOM * cost)));

/** The tolerance, and with `passes: auto` the lowest cost that a first look finds. It is fixed before any tuning. */
async function findGoal(
  runs: PilotRuns,
  sweep: Sweep,
  facts: ProblemFacts,
): Promise<{ tolerance: number; cost?: number }> {
  const scouted = scoutedOf(sweep, facts);
  let { tolerance } = sweep;
  if (tolerance === undefined) {
    // A run with no passes measures the starting value, and does nothing else.
    const series = { method: methodSchema.parse({ name: 'sgd' }), theta: null, step: 1 };
    await runs.scores([{ series, turn: 0, budget: 0 }], inPasses(1));
    const start = runs.traces[0]?.[0] || 1;
    const share = shareOfStart(sweep.automatic?.tolerance ?? '');
    const levels = (share === null ? AUTOMATIC.shares : [share]).map((one) => one * start);
    const isReached = (level: number): boolean =>
      runs.traces.some((values) => reachingPoint(values, level) >= 0);
    const first = { ...inPasses(AUTOMATIC.passes), tolerance: levels[0] };
    for (const theta of share === null ? AUTOMATIC.thetas : [])
      if (!isReached(levels[0])) await lowestCost(runs, scoutedOf(sweep, facts, theta), first, facts.L);
    tolerance = levels.find(isReached) ?? levels[levels.length - 1];
  }
  if (!sweep.automatic?.passes) return { tolerance };
  const cost = await lowestCost(runs, scouted, { ...inPasses(MOST_AUTOMATIC_PASSES), tolerance }, facts.L);
  return cost < Infinity ? { tolerance, cost } : { tolerance };
}

/** The sweep with its automatic budget, and with trace points fine enough to tell costs near `cost` apart. */
function withBudget(sweep: Sweep, cost: number): Sweep {
  const finer = Math.min(
    RESOLUTION.mostPerEpoch,
    2 ** Math.max(0, Math.ceil(Math.log2(RESOLUTION.points / cost))),
  );
  return {
    ...sweep,
    ...inPasses(budgetAfter(cost)),
    ...(sweep.automatic?.pointsPerEpoch && { pointsPerEpoch: finer }),
  };
}

/** The candidates whose step a pilot has yet to choose. */
export function untuned(
  sweep: Sweep,
  facts: Pick<ProblemFacts, 'n' | 'L'>,
  tunedSteps: TunedStep[],
): Candidate[] {
  const known = new Set(tunedSteps.map(candidateKey));
  return candidatesToTune(sweep, facts).filter((one) => !known.has(candidateKey(one)));
}

const goalOf = ({ tolerance, epochs, passes }: Goal): Goal => ({
  epochs,
  ...(tolerance !== undefined && { tolerance }),
  ...(passes !== undefined && { passes }),
});

const questionOf = (sweep: Sweep, about: object): object => ({
  ...about,
  weights: sweep.weights,
  seeds: pilotSeedsFor(sweep),
});

/** `known`, and the steps that earlier pilots have found for the sweep's other candidates. */
export function recalledSteps(
  sweep: Sweep,
  facts: ProblemFacts,
  known: TunedStep[],
  notes?: PilotNotes,
  goal = goalOf(sweep),
): TunedStep[] {
  const recalled = untuned(sweep, facts, known).flatMap((candidate) => {
    const note = notes?.get<StepNote>(questionOf(sweep, { goal, candidate: candidateKey(candidate) }));
    return note ? { ...settingsOf(candidate)[note.setting], ...note.found } : [];
  });
  return [...known, ...recalled];
}

export interface PilotOptions extends PilotRunOptions {
  /** Steps that need no search. They come first in the result. */
  known?: TunedStep[];
  notes?: PilotNotes;
}

export interface PilotResult {
  /** With a number for its tolerance and its passes. */
  sweep: Sweep;
  tunedSteps: TunedStep[];
  /** A method file that fails costs no other method its step. */
  failures: MethodFailed[];
}

export async function runPilot(open: OpenProblem, given: Sweep, options: PilotOptions): Promise<PilotResult> {
  const { facts } = open;
  const { known = [], notes } = options;
  const runs = new PilotRuns(open, given, options);
  let [sweep, firstCost] = [given, Infinity];
  if (isUnsettled(given)) {
    const scouted = AUTOMATIC.thetas
      .flatMap((theta) => scoutedOf(given, facts, theta))
      .map((one) => (Array.isArray(one) ? one.map(seriesKey) : candidateKey(one)));
    const question = questionOf(given, {
      scouted,
      tolerance: given.tolerance ?? asWritten(given).tolerance,
      findsCost: given.automatic?.passes,
    });
    const found =
      notes?.get<Awaited<ReturnType<typeof findGoal>>>(question) ?? (await findGoal(runs, given, facts));
    if (runs.failures.length === 0) notes?.put(question, found);
    [sweep, firstCost] = [{ ...given, tolerance: found.tolerance }, found.cost ?? Infinity];
  }

  const needsBudget = isUnsettled(sweep);
  // An automatic budget is known only after the tuning, so a candidate that is added later takes the others' goal.
  const earlier = sweep.automatic?.passes ? known[0]?.goal : undefined;
  const goal = earlier ?? goalOf(needsBudget ? { ...sweep, ...inPasses(budgetAfter(firstCost)) } : sweep);
  const recalled = recalledSteps(sweep, facts, known, notes, goal);
  function* tuneAndNote(candidate: Candidate): Search<TunedStep> {
    const tuned = yield* tune(candidate, goal, sweep, facts);
    const { method, theta, ...found } = tuned;
    const setting = settingsOf(candidate).findIndex((one) => one.method === method && one.theta === theta);
    const note: StepNote = { setting, found };
    notes?.put(questionOf(sweep, { goal, candidate: candidateKey(candidate) }), note);
    return tuned;
  }
  const found = await together(untuned(sweep, facts, recalled).map(tuneAndNote), (probes) =>
    runs.scores(probes, goal),
  );
  const tunedSteps = [...recalled, ...found.filter((one) => one !== undefined)];
  const lowest = Math.min(...tunedSteps.map(({ cost = Infinity }) => cost));
  // The first look had one seed, so it counts only for the series that were not tuned.
  const cost =
    lowest < Infinity && planSeries(sweep, facts).length === 0 ? lowest : Math.min(lowest, firstCost);
  return { sweep: needsBudget ? withBudget(sweep, cost) : sweep, tunedSteps, failures: runs.failures };
}
