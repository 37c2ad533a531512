import type { Finding } from '../../src-shared/figures/offers.ts';
import type { SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { nameOf as seriesName } from '../analysis/ranking/contender.ts';
import { DOUBTS, formatCost, leadOver, missesOf, shortfallOf } from '../analysis/ranking/duel.ts';
import { formatTolerance } from '../analysis/ranking/scope.ts';
import { standingOf } from '../analysis/ranking/showing.ts';
import { isBeaten, type Check } from './confirm.ts';
import type { Course } from './trials.ts';

type Labeller = (series: SeriesSpec) => string;

/** A candidate's label, as the ranking would name it in a sentence. */
export function spoken(label: string): string {
  const [series, step] = label.split(/, (?=λ = [^,]*$)/);
  return seriesName({ label: [series, step] });
}

function against(rival: Check, name: string, winner: Check): Finding {
  if (rival.diverged && rival.fate === 'reached') return { text: `${name} diverges on some seeds.` };
  const lead = leadOver(rival, name, winner);
  if (rival.fate === 'reached') {
    // The tuner's trace points are its own, so there is nothing to offer for them.
    return {
      text:
        DOUBTS[standingOf(rival, winner)]?.(name).text ?? (lead ? `It is ${lead}.` : `${name} is no slower.`),
    };
  }
  if (isBeaten(rival, winner)) return { text: `${name} ${shortfallOf(rival)}.` };
  return { text: `The runs end too soon to tell it from ${name}.`, offer: 'more-epochs' };
}

/** What the fresh seeds show. */
export function confirmationFindings(
  { checks: [winner, ...rivals], rejected }: { checks: Check[]; rejected: Check[] },
  { tolerance, unit }: Course,
  labelOf: Labeller,
): Finding[] {
  const goal = formatTolerance(tolerance);
  const nameOf = ({ entrant }: Check): string => spoken(labelOf(entrant.series));
  const seeds = `On ${winner.samples.length} fresh seeds`;
  const rejections = rejected.map((one) => ({
    text: `${nameOf(one)} led the race, but ${one.diverged ? 'diverges on fresh seeds' : 'does not stay down'}.`,
  }));
  if (winner.fate !== 'reached') {
    const text = `${nameOf(winner)} won the race to ${goal}, but on most fresh seeds it ${shortfallOf(winner)}.`;
    return [
      winner.fate === 'short' ? { text, offer: 'more-epochs' } : { text: `${text} Try a smaller step.` },
      ...rejections,
    ];
  }
  return [
    { text: `${seeds}, ${nameOf(winner)} reaches ${goal} in ${formatCost(winner.cost.value, unit, 3)}.` },
    ...missesOf(winner),
    ...rivals.toReversed().map((rival) => against(rival, nameOf(rival), winner)),
    ...rejections,
  ];
}
