// Runs a race and its confirmation, and says what they found.
import type { TuneCandidate, TuneCheck, TuneResult } from '../../src-shared/api/tuning.ts';
import { identityIn } from '../../src-shared/figures/identity.ts';
import { areMixed, nameAmong, seriesName } from '../../src-shared/figures/labels.ts';
import { distinctNames, joinNames, type Names } from '../../src-shared/figures/names.ts';
import { takesStep } from '../../src-shared/methods/methods.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { differInWork } from '../../src-shared/sweeps/cost.ts';
import { planSeries, seedsOf, type TunedStep } from '../../src-shared/sweeps/plan.ts';
import { ignoresSeed, seriesKey, type SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { joinText, plainText, rich, type RichText } from '../../src-shared/text/rich-text.ts';
import { defaultMetric } from '../analysis/metrics.ts';
import {
  mergedEntries,
  stepEdge,
  stepOf,
  stepsFinding,
  thetaEdge,
  type SeriesInSweep,
} from '../analysis/ranking/choices.ts';
import {
  fullCostText,
  goalText,
  leadOver,
  missesOf,
  namePhrase,
  offersOf,
  scaleFinding,
  sentenceOf,
  shortfallOf,
  smallerStep,
  startsBelow,
  TIES,
  type Finding,
  type Goal,
} from '../analysis/ranking/findings.ts';
import { failureFindings } from '../analysis/ranking/no-winner.ts';
import { differenceOf, estimateOf, slowdownOf } from '../analysis/ranking/performance.ts';
import type { DriverTools } from '../experiments/driver.ts';
import { confirm, everReached, freshSeedsFor, isBeaten, verdictOf, type Check } from './confirm.ts';
import { anyDiverged, race, Trials, type RaceSeries } from './race.ts';

/** The race's share of the progress bar. */
const RACE_SHARE = 0.7;

interface Race {
  trials: Trials;
  goal: Goal;
  experiment: SeriesInSweep['experiment'];
  namesOf(series: SeriesSpec): Names;
}

/** `ranked` has the pick first. */
interface Decision {
  verdict: TuneResult['verdict'];
  findings: Finding[];
  ranked: RaceSeries[];
  checks: Check[];
}

function against(rival: Check, winner: Check, nameOf: (one: Check) => RichText): Finding {
  const [name, first] = [rival, winner].map(nameOf);
  if (rival.diverged && rival.outcome === 'reached') return { text: rich`${name} diverges on some seeds.` };
  const lead = leadOver(rival, name, winner);
  if (rival.outcome === 'reached') {
    const tie = TIES[differenceOf(rival, winner)];
    if (tie) return { text: rich`${first} and ${name} ${tie}.` };
    return { text: lead ? rich`${first} is ${lead}.` : rich`${name} is not slower than ${first}.` };
  }
  if (isBeaten(rival, winner)) return { text: rich`${name} ${shortfallOf(rival)}.` };
  return {
    text: rich`The runs end too soon to show whether ${first} is faster than ${name}.`,
    offer: 'more-epochs',
  };
}

/** What the fresh seeds show. */
function confirmationFindings(
  { checks: [winner, ...rivals], rejected }: { checks: Check[]; rejected: Check[] },
  { trials, goal, namesOf }: Race,
): Finding[] {
  const { unit } = trials.settings;
  const { method } = winner.raced.series;
  const nameOf = ({ raced }: Check): RichText => namePhrase(namesOf(raced.series));
  const seeds = ignoresSeed(method)
    ? 'In a run that does not depend on the seed'
    : `On ${winner.samples.length} new seeds`;
  const rejections = rejected.map((one) => ({
    text: rich`${nameOf(one)} was the fastest in the race, but on new seeds it ${one.diverged ? 'diverges' : 'does not stay below the tolerance'}.`,
  }));
  if (winner.outcome !== 'reached') {
    const text = rich`${nameOf(winner)} was the fastest to reach ${goalText(goal)} in the race, but on most new seeds it ${shortfallOf(winner)}.`;
    return [
      winner.outcome === 'falling'
        ? { text, offer: 'more-epochs' }
        : { text: joinText([text, smallerStep([method])], ' ') },
      ...rejections,
    ];
  }
  return [
    {
      text: rich`${seeds}, ${nameOf(winner)} reaches ${goalText(goal)} in ${unit === 'epochs' ? fullCostText(trials.inUnit(winner.trials).cost.value, unit, 3) : fullCostText(winner.cost.value, 'passes', 3)}.`,
    },
    ...missesOf(winner, nameOf(winner), method),
    ...rivals.toReversed().map((rival) => against(rival, winner, nameOf)),
    ...rejections,
  ];
}

/** The decision for a race that has no winner to confirm; null if it has one. */
function obstacleFor(ranked: RaceSeries[], { trials, goal, experiment, namesOf }: Race): Decision | null {
  const [leader] = ranked;
  if (leader.trials[0].score.cost === 0)
    return { verdict: 'already-met', findings: [startsBelow(goal.tolerance)], ranked, checks: [] };
  if (everReached(leader) && !anyDiverged(leader.trials)) return null;
  const all = ranked
    .map((raced) => trials.performanceOf(raced.trials))
    .map((one) => (one.diverged ? { ...one, outcome: 'diverged' as const } : one));
  const name = namePhrase(namesOf(leader.series));
  const failure = failureFindings({
    best: all[0],
    name,
    all,
    methods: ranked.map(({ series }) => series.method),
    experiment,
    ...goal,
    unit: 'passes',
    noun: 'candidate',
  });
  const steps = stepsFinding(ranked.map(({ series }) => ({ series, experiment })));
  const verdict = all[0].outcome === 'diverged' || all[0].outcome === 'growing' ? 'diverged' : 'unreached';
  return { verdict, findings: [...failure, steps], ranked, checks: [] };
}

async function confirmed(finishers: RaceSeries[], seeds: number[], context: Race): Promise<Decision> {
  const { trials, experiment, namesOf } = context;
  const fresh = { seeds: freshSeedsFor(seeds), progress: RACE_SHARE };
  const confirmation = await confirm(trials, finishers, fresh);
  const { checks, rejected } = confirmation;
  const failed = rejected.map(({ raced }) => raced);
  for (const one of failed) one.isDropped = true;
  const ranked = [
    ...new Set([checks[0].raced, ...finishers.filter((one) => !failed.includes(one)), ...failed]),
  ];
  const entries = ranked.map(({ series }) => ({ series, experiment }));
  const findings = [
    ...confirmationFindings(confirmation, context),
    ...scaleFinding(experiment),
    stepsFinding(entries),
    ...stepEdge(entries[0], entries, namesOf(entries[0].series)[0].short),
    ...thetaEdge(entries),
    ...entries.flatMap((one) => mergedEntries(one, namePhrase(namesOf(one.series)))),
  ];
  return { verdict: verdictOf(checks), findings, ranked, checks };
}

type Tools = Pick<DriverTools, 'sweep' | 'run'> & { open: { facts: ProblemFacts }; tunedSteps?: TunedStep[] };

function namesAmong(all: SeriesSpec[], experiment: Race['experiment']): Race['namesOf'] {
  const stepping = all.filter(({ method }) => takesStep(method));
  const showsStep = stepping.some(({ step }) => step !== stepping[0].step);
  const { methods } = experiment.sweep;
  const names = distinctNames((digits) =>
    all.map((series) => [
      nameAmong(seriesName(identityIn({ series, experiment }, digits, methods)), areMixed(methods)),
      showsStep && takesStep(series.method) ? stepOf({ series, experiment }, digits) : undefined,
    ]),
  );
  const byKey = new Map(all.map((series, at) => [seriesKey(series), names[at]]));
  return (series) => byKey.get(seriesKey(series)) as Names;
}

const labelOf = (names: Names): string => plainText(joinNames(names).label);

function candidateOf(raced: RaceSeries, isWinner: boolean, { trials, namesOf }: Race): TuneCandidate {
  const place = isWinner ? 'winner' : raced.isDropped ? 'dropped' : 'finalist';
  return {
    ...raced.series,
    label: labelOf(namesOf(raced.series)),
    seeds: raced.trials.length,
    epochs: estimateOf(trials.inUnit(raced.trials, 'epochs').cost)?.value ?? null,
    cost: estimateOf(trials.inUnit(raced.trials).cost)?.value ?? null,
    passes: estimateOf(trials.performanceOf(raced.trials).cost)?.value ?? null,
    outcome: anyDiverged(raced.trials) ? 'diverged' : place,
  };
}

function reportOf(check: Check, winner: Check, { trials, namesOf }: Race): TuneCheck {
  const isPaired = check !== winner && check.outcome === 'reached' && winner.outcome === 'reached';
  return {
    ...check.raced.series,
    label: labelOf(namesOf(check.raced.series)),
    epochs: estimateOf(trials.inUnit(check.trials, 'epochs').cost),
    cost: estimateOf(trials.inUnit(check.trials).cost),
    passes: estimateOf(check.cost),
    slowdown: isPaired ? estimateOf(slowdownOf(check, winner)) : null,
  };
}

/**
 * Races the sweep's series to its tolerance, and confirms the winner. Every choice follows from the runs alone, so a
 * resumed tuning asks for the same runs and gives the same result.
 */
export async function tuneDriver({ open: { facts }, sweep, run, tunedSteps }: Tools): Promise<TuneResult> {
  const { epochs, passes, pointsPerEpoch, tolerance } = sweep;
  if (tolerance === undefined) throw new Error('A tuning needs a tolerance.');
  const seeds = seedsOf(sweep);
  const all = planSeries(sweep, facts, tunedSteps);
  const unit = differInWork(all.map(({ method }) => method)) ? 'evaluations' : 'epochs';
  const trials = new Trials(run, { n: facts.n, epochs, passes, pointsPerEpoch, tolerance, unit });
  const experiment = { sweep, facts, tunedSteps };
  const goal = { metric: defaultMetric(experiment), tolerance };
  const context = { trials, goal, experiment, namesOf: namesAmong(all, experiment) };

  const finishers = await race(trials, all, { seeds, progress: RACE_SHARE });
  const { verdict, findings, ranked, checks } =
    obstacleFor(finishers, context) ?? (await confirmed(finishers, seeds, context));
  const hasWinner = verdict !== 'diverged' && verdict !== 'already-met';
  const confirmation = checks.map((check) => reportOf(check, checks[0], context));
  return {
    ...(hasWinner ? ranked[0].series : { method: null, theta: null, step: null }),
    verdict,
    sentence: plainText(sentenceOf(findings)),
    offers: offersOf(findings),
    tolerance,
    unit,
    epochs: confirmation[0]?.epochs ?? null,
    candidates: ranked.map((raced, at) => candidateOf(raced, hasWinner && at === 0, context)),
    freshSeeds: checks.length ? freshSeedsFor(seeds) : [],
    confirmation,
    iterations: trials.iterations,
  };
}
