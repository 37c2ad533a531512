import type { TuneResult } from '../../src-shared/api/tuning.ts';
import type { Finding } from '../../src-shared/figures/offers.ts';
import type { SeriesSpec } from '../../src-shared/sweeps/run.ts';
import type { Entry } from '../analysis/ranking/candidates.ts';
import { failureFindings } from '../analysis/ranking/failure.ts';
import {
  formatTolerance,
  scaleFinding,
  stepEdge,
  stepsFinding,
  thetaEdge,
} from '../analysis/ranking/scope.ts';
import { confirm, everReached, freshSeedsFor, verdictOf, type Check } from './confirm.ts';
import type { Entrant } from './race.ts';
import { confirmationFindings, spoken } from './sentence.ts';
import { anyDiverged, type Trials } from './trials.ts';

/** The race's share of the progress bar. */
export const RACE_SHARE = 0.7;

export interface Setting {
  trials: Trials;
  experiment: Entry['experiment'];
  labelOf(series: SeriesSpec): string;
}

/** `ranked` has the pick first. */
interface Outcome {
  verdict: TuneResult['verdict'];
  findings: Finding[];
  ranked: Entrant[];
  checks: Check[];
}

const entriesOf = (ranked: Entrant[], experiment: Entry['experiment']): { member: Entry }[] =>
  ranked.map(({ series }) => ({ member: { series, experiment } }));

/** Why there is nothing to confirm. */
export function obstacleFor(ranked: Entrant[], { trials, experiment, labelOf }: Setting): Outcome | null {
  const [leader] = ranked;
  const { tolerance } = trials.course;
  if (leader.trials[0].score === 0) {
    const text = `The runs start at or below ${formatTolerance(tolerance)}. Choose a smaller tolerance.`;
    return { verdict: 'already-met', findings: [{ text }], ranked, checks: [] };
  }
  if (everReached(leader) && !anyDiverged(leader.trials)) return null;
  const all = ranked
    .map((entrant) => trials.showingOf(entrant.trials))
    .map((showing) => (showing.diverged ? { ...showing, fate: 'diverged' as const } : showing));
  const name = spoken(labelOf(leader.series));
  const failure = failureFindings({ best: all[0], name, all, experiment, tolerance, noun: 'candidate' });
  const verdict = all[0].fate === 'diverged' || all[0].fate === 'growing' ? 'diverged' : 'unreached';
  return { verdict, findings: [...failure, stepsFinding(entriesOf(ranked, experiment))], ranked, checks: [] };
}

export async function confirmed(
  raced: Entrant[],
  seeds: number[],
  { trials, experiment, labelOf }: Setting,
): Promise<Outcome> {
  const confirmation = await confirm(trials, raced, { seeds: freshSeedsFor(seeds), progress: RACE_SHARE });
  const { checks, rejected } = confirmation;
  const failed = rejected.map(({ entrant }) => entrant);
  for (const entrant of failed) entrant.isDropped = true;
  const ranked = [
    ...new Set([checks[0].entrant, ...raced.filter((one) => !failed.includes(one)), ...failed]),
  ];
  const entries = entriesOf(ranked, experiment);
  const findings = [
    ...confirmationFindings(confirmation, trials.course, labelOf),
    ...scaleFinding(experiment),
    stepsFinding(entries),
    ...stepEdge(entries[0].member, entries, 'The best'),
    ...thetaEdge(entries),
  ];
  return { verdict: verdictOf(checks), findings, ranked, checks };
}
