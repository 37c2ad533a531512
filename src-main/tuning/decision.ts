// From a finished race to the tuner's pick, and the sentences that explain it.
import type { TuneResult } from '../../src-shared/api/tuning.ts';
import type { Names } from '../../src-shared/figures/names.ts';
import type { SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { rich, type RichText } from '../../src-shared/text/rich-text.ts';
import { failureFindings } from '../analysis/ranking/failure.ts';
import { differenceOf } from '../analysis/ranking/performance.ts';
import {
  costText,
  DOUBTS,
  leadOver,
  missesOf,
  namePhrase,
  shortfallOf,
  toleranceText,
  type Statement,
} from '../analysis/ranking/phrases.ts';
import {
  scaleFinding,
  stepEdge,
  stepsFinding,
  thetaEdge,
  type SeriesInSweep,
} from '../analysis/ranking/scope.ts';
import { confirm, everReached, freshSeedsFor, isBeaten, verdictOf, type Check } from './confirm.ts';
import type { RaceSeries } from './race.ts';
import { anyDiverged, type Trials } from './trials.ts';

/** The race's share of the progress bar. */
export const RACE_SHARE = 0.7;

export interface Race {
  trials: Trials;
  experiment: SeriesInSweep['experiment'];
  namesOf(series: SeriesSpec): Names;
}

/** `ranked` has the pick first. */
interface Decision {
  verdict: TuneResult['verdict'];
  findings: Statement[];
  ranked: RaceSeries[];
  checks: Check[];
}

function against(rival: Check, name: RichText, winner: Check): Statement {
  if (rival.diverged && rival.outcome === 'reached') return { text: rich`${name} diverges on some seeds.` };
  const lead = leadOver(rival, name, winner);
  if (rival.outcome === 'reached') {
    // The tuner chooses its own trace points, so it does not offer to trace more finely.
    return {
      text:
        DOUBTS[differenceOf(rival, winner)]?.(name).text ??
        (lead ? rich`It is ${lead}.` : rich`${name} is no slower.`),
    };
  }
  if (isBeaten(rival, winner)) return { text: rich`${name} ${shortfallOf(rival)}.` };
  return { text: rich`The runs end too soon to tell it from ${name}.`, offer: 'more-epochs' };
}

/** What the fresh seeds show. */
function confirmationFindings(
  { checks: [winner, ...rivals], rejected }: { checks: Check[]; rejected: Check[] },
  { trials, namesOf }: Race,
): Statement[] {
  const { tolerance, unit } = trials.settings;
  const goal = toleranceText(tolerance);
  const nameOf = ({ raced }: Check): RichText => namePhrase(namesOf(raced.series));
  const seeds = `On ${winner.samples.length} fresh seeds`;
  const rejections = rejected.map((one) => ({
    text: rich`${nameOf(one)} led the race, but ${one.diverged ? 'diverges on fresh seeds' : 'does not stay down'}.`,
  }));
  if (winner.outcome !== 'reached') {
    const text = rich`${nameOf(winner)} won the race to ${goal}, but on most fresh seeds it ${shortfallOf(winner)}.`;
    return [
      winner.outcome === 'falling'
        ? { text, offer: 'more-epochs' }
        : { text: rich`${text} Try a smaller step.` },
      ...rejections,
    ];
  }
  return [
    { text: rich`${seeds}, ${nameOf(winner)} reaches ${goal} in ${costText(winner.cost.value, unit, 3)}.` },
    ...missesOf(winner),
    ...rivals.toReversed().map((rival) => against(rival, nameOf(rival), winner)),
    ...rejections,
  ];
}

const entriesOf = (
  ranked: RaceSeries[],
  experiment: SeriesInSweep['experiment'],
): { member: SeriesInSweep }[] => ranked.map(({ series }) => ({ member: { series, experiment } }));

/** The decision for a race that has no winner to confirm; null if it has one. */
export function obstacleFor(ranked: RaceSeries[], { trials, experiment, namesOf }: Race): Decision | null {
  const [leader] = ranked;
  const { tolerance } = trials.settings;
  if (leader.trials[0].score === 0) {
    const text = rich`The runs start at or below ${toleranceText(tolerance)}. Choose a smaller tolerance.`;
    return { verdict: 'already-met', findings: [{ text }], ranked, checks: [] };
  }
  if (everReached(leader) && !anyDiverged(leader.trials)) return null;
  const all = ranked
    .map((raced) => trials.performanceOf(raced.trials))
    .map((one) => (one.diverged ? { ...one, outcome: 'diverged' as const } : one));
  const name = namePhrase(namesOf(leader.series));
  const failure = failureFindings({ best: all[0], name, all, experiment, tolerance, noun: 'candidate' });
  const verdict = all[0].outcome === 'diverged' || all[0].outcome === 'growing' ? 'diverged' : 'unreached';
  return { verdict, findings: [...failure, stepsFinding(entriesOf(ranked, experiment))], ranked, checks: [] };
}

export async function confirmed(finishers: RaceSeries[], seeds: number[], race: Race): Promise<Decision> {
  const { trials, experiment } = race;
  const confirmation = await confirm(trials, finishers, {
    seeds: freshSeedsFor(seeds),
    progress: RACE_SHARE,
  });
  const { checks, rejected } = confirmation;
  const failed = rejected.map(({ raced }) => raced);
  for (const one of failed) one.isDropped = true;
  const ranked = [
    ...new Set([checks[0].raced, ...finishers.filter((one) => !failed.includes(one)), ...failed]),
  ];
  const entries = entriesOf(ranked, experiment);
  const findings = [
    ...confirmationFindings(confirmation, race),
    ...scaleFinding(experiment),
    stepsFinding(entries),
    ...stepEdge(entries[0].member, entries, 'The best'),
    ...thetaEdge(entries),
  ];
  return { verdict: verdictOf(checks), findings, ranked, checks };
}
