import type { TuneResult } from '../../src-shared/api/tuning.ts';
import type { Optimum } from '../../src-shared/problems/problem.ts';
import { differInWork } from '../../src-shared/sweeps/cost.ts';
import type { Experiment, SeriesTraces } from '../../src-shared/sweeps/experiment.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import { plainText } from '../../src-shared/text/rich-text.ts';
import { stepsFinding } from '../analysis/ranking/choices.ts';
import { minimumOf } from '../analysis/ranking/convergence.ts';
import { isUnproven } from '../analysis/ranking/findings.ts';
import { NO_MINIMISER } from '../analysis/ranking/no-winner.ts';
import { performanceOf, differenceOf } from '../analysis/ranking/performance.ts';
import { isBeaten } from './confirm.ts';
import { trialOf } from './race.ts';

/** Why the runs of a race of version 0.1 do not bear out its result, if so. */
function flawOf(
  result: TuneResult,
  { sweep, facts, series }: Experiment,
  traces: SeriesTraces[],
): string | null {
  const { tolerance, confirmation, freshSeeds } = result;
  if (!confirmation.length) return null;
  if (differInWork(series.map(({ method }) => method)))
    return 'it counted epochs, although these methods differ in the work that one epoch takes';
  const settings = { ...sweep, n: facts.n, tolerance, unit: 'epochs' as const };
  const [winner, ...rivals] = confirmation.map((check) => {
    const runs = traces.find((one) => seriesKey(one) === seriesKey(check))?.runs ?? [];
    const trials = runs.flatMap(({ status, ...run }) =>
      status !== 'running' && freshSeeds.includes(run.seed)
        ? trialOf({ ...run, method: check.method, status }, settings)
        : [],
    );
    return performanceOf(trials, tolerance);
  });
  if (isUnproven(winner, sweep.pointsPerEpoch))
    return 'it stopped the runs as soon as they reached the tolerance, so they do not show that they stay below it';
  if (result.verdict !== 'confirmed') {
    // Version 0.1 recorded this doubt in its sentence only. That stored text is frozen, so no rewording affects the test.
    return /more seeds/.test(result.sentence) ? 'the recorded points were too far apart to decide' : null;
  }
  const isOpen = (rival: (typeof rivals)[number], at: number): boolean =>
    !isBeaten(rival, winner) && (!confirmation[at + 1].slowdown || differenceOf(rival, winner) === 'coarse');
  return rivals.some(isOpen)
    ? 'the runs were too short, or had too few recorded points, to show that this candidate is the fastest'
    : null;
}

/** A result that version 0.1 stored is judged by the current definitions, as far as its runs allow. */
function currentResult(experiment: Experiment, traces: SeriesTraces[]): TuneResult {
  const stored = experiment.result as TuneResult;
  if ('unit' in (stored as object)) return stored;
  const withCost = <One extends { epochs: unknown }>(one: One): One & { cost: One['epochs'] } => ({
    ...one,
    cost: one.epochs,
  });
  const steps = stepsFinding(stored.candidates.map((series) => ({ series, experiment })));
  const result: TuneResult = {
    ...stored,
    sentence: `${stored.sentence} ${plainText(steps.text)}`,
    offers: steps.offer ? [steps.offer] : [],
    unit: 'epochs',
    candidates: stored.candidates.map(withCost),
    confirmation: stored.confirmation.map(withCost),
  };
  const flaw = flawOf(stored, experiment, traces);
  if (!flaw) return result;
  const sentence = `An earlier version of SVAG Lab chose ${stored.candidates[0].label}, but ${flaw}.`;
  return { ...result, verdict: 'unconfirmed', sentence, offers: ['race-again'] };
}

/** A finished race's result. Whether the problem has a minimiser is found after the race, so the stored result cannot say. */
export function resultOf(
  experiment: Experiment,
  series: SeriesTraces[],
  optimum?: Optimum | null,
): TuneResult {
  const result = currentResult(experiment, series);
  if (minimumOf([{ experiment, series, optimum }]).existence !== 'none') return result;
  return {
    ...result,
    sentence: `${NO_MINIMISER}. The gradient can become small, but no run can converge. ${result.sentence}`,
    offers: [result.offers.includes('scale-features') ? 'scale-and-regularize' : 'regularize'],
  };
}
