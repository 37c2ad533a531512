import type { TuneCandidate, TuneCheck, TuneResult } from '../../src-shared/api/tuning.ts';
import { identityOf } from '../../src-shared/figures/identity.ts';
import { seriesName } from '../../src-shared/figures/labels.ts';
import { distinctNames, joinNames, type Names } from '../../src-shared/figures/names.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { differInWork } from '../../src-shared/sweeps/cost.ts';
import { planSeries, seedsOf, type TunedStep } from '../../src-shared/sweeps/plan.ts';
import { seriesKey, type SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { plainText } from '../../src-shared/text/rich-text.ts';
import { estimateOf, slowdownOf } from '../analysis/ranking/performance.ts';
import { offersIn, sentenceOf } from '../analysis/ranking/phrases.ts';
import { stepOf } from '../analysis/ranking/scope.ts';
import type { DriverTools } from '../experiments/driver.ts';
import { freshSeedsFor, type Check } from './confirm.ts';
import { confirmed, obstacleFor, RACE_SHARE, type Race } from './decision.ts';
import { race, type RaceSeries } from './race.ts';
import { anyDiverged, Trials } from './trials.ts';

type Tools = Pick<DriverTools, 'sweep' | 'run'> & { open: { facts: ProblemFacts }; tunedSteps?: TunedStep[] };

function namesAmong(all: SeriesSpec[], experiment: Race['experiment']): Race['namesOf'] {
  const showsStep = all.some(({ step }) => step !== all[0].step);
  const names = distinctNames((digits) =>
    all.map((series) => [
      seriesName(identityOf(series, experiment.facts.n, digits, experiment.sweep.methods)),
      showsStep ? stepOf({ series, experiment }, digits) : undefined,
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
    epochs: estimateOf(trials.byEpochs(raced.trials).cost)?.value ?? null,
    cost: estimateOf(trials.performanceOf(raced.trials).cost)?.value ?? null,
    outcome: anyDiverged(raced.trials) ? 'diverged' : place,
  };
}

function reportOf(check: Check, winner: Check, { trials, namesOf }: Race): TuneCheck {
  const isPaired = check !== winner && check.outcome === 'reached' && winner.outcome === 'reached';
  return {
    ...check.raced.series,
    label: labelOf(namesOf(check.raced.series)),
    epochs: estimateOf(trials.byEpochs(check.trials).cost),
    cost: estimateOf(check.cost),
    slowdown: isPaired ? estimateOf(slowdownOf(check, winner)) : null,
  };
}

/**
 * Races the sweep's series to its tolerance, and confirms the winner. Every choice follows from the runs alone, so a
 * resumed tuning asks for the same runs and gives the same result.
 */
export async function tuneDriver({ open: { facts }, sweep, run, tunedSteps }: Tools): Promise<TuneResult> {
  const { epochs, pointsPerEpoch, tolerance } = sweep;
  if (tolerance === undefined) throw new Error('A tuning needs a tolerance.');
  const seeds = seedsOf(sweep);
  const all = planSeries(sweep, facts, tunedSteps);
  const unit = differInWork(all.map(({ method }) => method)) ? 'evaluations' : 'epochs';
  const trials = new Trials(run, { n: facts.n, epochs, pointsPerEpoch, tolerance, unit });
  const experiment = { sweep, facts, tunedSteps };
  const context = { trials, experiment, namesOf: namesAmong(all, experiment) };

  const finishers = await race(trials, all, { seeds, progress: RACE_SHARE });
  const { verdict, findings, ranked, checks } =
    obstacleFor(finishers, context) ?? (await confirmed(finishers, seeds, context));
  const hasWinner = verdict !== 'diverged' && verdict !== 'already-met';
  const confirmation = checks.map((check) => reportOf(check, checks[0], context));
  return {
    ...(hasWinner ? ranked[0].series : { method: null, theta: null, step: null }),
    verdict,
    sentence: plainText(sentenceOf(findings)),
    offers: offersIn(findings),
    tolerance,
    unit,
    epochs: confirmation[0]?.epochs ?? null,
    candidates: ranked.map((raced, at) => candidateOf(raced, hasWinner && at === 0, context)),
    freshSeeds: checks.length ? freshSeedsFor(seeds) : [],
    confirmation,
    iterations: trials.iterations,
  };
}
