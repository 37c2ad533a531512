import type { TuneCandidate, TuneResult } from '../../src-shared/api/tuning.ts';
import { seriesLabel, stepLabel } from '../../src-shared/figures/labels.ts';
import { planSeries, seedsOf } from '../../src-shared/sweeps/plan.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import type { SeriesSpec } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { DriverTools } from '../experiments/driver.ts';
import { confirm, freshSeedsFor, verdictOf } from './confirm.ts';
import { race, scoreOf, type Entrant } from './race.ts';
import { sentenceOf } from './sentence.ts';
import { allReached, anyDiverged, Trials } from './trials.ts';

/** The race's share of the progress bar. */
const RACE_SHARE = 0.7;

/**
 * Races the sweep's series to its tolerance, and confirms the winner. Every choice follows from the runs alone, so a
 * resumed tuning asks for the same runs and gives the same result.
 */
export async function tuneDriver({
  open: { facts },
  sweep,
  run,
}: Pick<DriverTools, 'sweep' | 'run'> & { open: { facts: ProblemFacts } }): Promise<TuneResult> {
  const { epochs, pointsPerEpoch, tolerance } = sweep;
  if (tolerance === undefined) throw new Error('A tuning needs a tolerance.');
  const { n } = facts;
  const seeds = seedsOf(sweep);
  const trials = new Trials(run, { n, pointsPerEpoch, tolerance });
  const labelOf = labeller(sweep, facts);
  const ranked = await race(trials, planSeries(sweep, facts), { seeds, epochs, progress: RACE_SHARE });
  const obstacle = obstacleFor(ranked[0]);
  const freshSeeds = obstacle ? [] : freshSeedsFor(seeds);
  const confirmation = obstacle
    ? []
    : await confirm(trials, ranked, { n, seeds: freshSeeds, epochs, progress: RACE_SHARE, labelOf });
  const hasWinner = !obstacle || obstacle === 'unreached';
  const result = {
    ...(hasWinner ? ranked[0].series : { method: null, theta: null, step: null }),
    verdict: obstacle ?? verdictOf(confirmation),
    tolerance,
    epochs: confirmation[0]?.epochs ?? null,
    candidates: ranked.map((entrant) => ({
      ...entrant.series,
      label: labelOf(entrant.series),
      seeds: entrant.trials.length,
      epochs: allReached(entrant.trials) ? scoreOf(entrant) : null,
      outcome: outcomeOf(entrant, hasWinner && entrant === ranked[0]),
    })),
    freshSeeds,
    confirmation,
    iterations: trials.iterations,
  };
  return { ...result, sentence: sentenceOf(result, epochs) };
}

/** Why there is nothing to confirm, if so. */
function obstacleFor({ trials }: Entrant): TuneResult['verdict'] | null {
  if (anyDiverged(trials)) return 'diverged';
  if (trials[0].epochs === 0) return 'already-met';
  return trials.some(({ ending }) => ending === 'reached') ? null : 'unreached';
}

function outcomeOf(entrant: Entrant, isWinner: boolean): TuneCandidate['outcome'] {
  if (anyDiverged(entrant.trials)) return 'diverged';
  if (isWinner) return 'winner';
  return entrant.isDropped ? 'dropped' : 'finalist';
}

function labeller({ step }: Sweep, { n, L }: ProblemFacts): (series: SeriesSpec) => string {
  return (series) => seriesLabel(series, n) + (step.length > 1 ? `, ${stepLabel(series.step, L)}` : '');
}
