import type { TuneCandidate, TuneCheck, TuneResult } from '../../src-shared/api/tuning.ts';
import { seriesLabel } from '../../src-shared/figures/labels.ts';
import { offersOf, textOf } from '../../src-shared/figures/offers.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { differInWork } from '../../src-shared/sweeps/cost.ts';
import { planSeries, seedsOf, type TunedStep } from '../../src-shared/sweeps/plan.ts';
import { seriesKey, type SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { estimateOf } from '../analysis/ranking/measures.ts';
import { stepOf } from '../analysis/ranking/scope.ts';
import { slowdownOf } from '../analysis/ranking/showing.ts';
import type { DriverTools } from '../experiments/driver.ts';
import { freshSeedsFor, type Check } from './confirm.ts';
import { confirmed, obstacleFor, RACE_SHARE, type Setting } from './outcome.ts';
import { race, type Entrant } from './race.ts';
import { anyDiverged, Trials } from './trials.ts';

type Tools = Pick<DriverTools, 'sweep' | 'run'> & { open: { facts: ProblemFacts }; tunedSteps?: TunedStep[] };

/** By `seriesKey`, with just enough digits that no two are the same. */
function labelsOf(all: SeriesSpec[], experiment: Setting['experiment'], digits = 3): Map<string, string> {
  const showsStep = all.some(({ step }) => step !== all[0].step);
  const labels = all.map(
    (series) =>
      seriesLabel(series, experiment.facts.n, digits, experiment.sweep.methods) +
      (showsStep ? `, ${stepOf({ series, experiment }, digits)}` : ''),
  );
  if (new Set(labels).size < all.length && digits < 15) return labelsOf(all, experiment, digits + 2);
  return new Map(all.map((series, at) => [seriesKey(series), labels[at]]));
}

function candidateOf(entrant: Entrant, isWinner: boolean, { trials, labelOf }: Setting): TuneCandidate {
  const place = isWinner ? 'winner' : entrant.isDropped ? 'dropped' : 'finalist';
  return {
    ...entrant.series,
    label: labelOf(entrant.series),
    seeds: entrant.trials.length,
    epochs: estimateOf(trials.byEpochs(entrant.trials).cost)?.value ?? null,
    cost: estimateOf(trials.showingOf(entrant.trials).cost)?.value ?? null,
    outcome: anyDiverged(entrant.trials) ? 'diverged' : place,
  };
}

function reportOf(check: Check, winner: Check, { trials, labelOf }: Setting): TuneCheck {
  const isPaired = check !== winner && check.fate === 'reached' && winner.fate === 'reached';
  return {
    ...check.entrant.series,
    label: labelOf(check.entrant.series),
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
  const labels = labelsOf(all, experiment);
  const labelOf = (series: SeriesSpec): string => labels.get(seriesKey(series)) ?? '';
  const setting = { trials, experiment, labelOf };

  const raced = await race(trials, all, { seeds, progress: RACE_SHARE });
  const { verdict, findings, ranked, checks } =
    obstacleFor(raced, setting) ?? (await confirmed(raced, seeds, setting));
  const hasWinner = verdict !== 'diverged' && verdict !== 'already-met';
  const confirmation = checks.map((check) => reportOf(check, checks[0], setting));
  return {
    ...(hasWinner ? ranked[0].series : { method: null, theta: null, step: null }),
    verdict,
    sentence: textOf(findings),
    offers: offersOf(findings),
    tolerance,
    unit,
    epochs: confirmation[0]?.epochs ?? null,
    candidates: ranked.map((entrant, at) => candidateOf(entrant, hasWinner && at === 0, setting)),
    freshSeeds: checks.length ? freshSeedsFor(seeds) : [],
    confirmation,
    iterations: trials.iterations,
  };
}
