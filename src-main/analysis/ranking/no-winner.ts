// What a ranking says when its runs have not converged, and the one change that mends it.
import type { XUnit } from '../../../src-shared/figures/comparison.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { ROUNDING_LEVEL } from '../../../src-shared/sweeps/cost.ts';
import { MOST_AUTOMATIC_PASSES } from '../../../src-shared/sweeps/sweep.ts';
import type { Remedy } from '../../../src-shared/text/messages.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { numberText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import type { Member } from '../members.ts';
import { MOST_LEFT, type GapLeft, type Minimum } from './convergence.ts';
import { areTuned, failureFindings, scaleFinding, toleranceText, type Finding } from './findings.ts';
import { differenceOf, type Performance } from './performance.ts';

/** A series of a comparison with its performance. Its `names` tell it from the other series of its problem, after the user's edits. */
export interface RankedSeries extends Member, Performance {
  gapLeft?: GapLeft;
  hasConverged: boolean;
}

/** One problem's series, best first, and what they were ranked by. */
export interface Contest {
  ranked: RankedSeries[];
  tolerance: number;
  /** Whether the user gave the tolerance. */
  isGiven: boolean;
  /** Whether reaching the tolerance is enough to win, as it is for a given one and for the paper's panels. */
  isRankedAnyway: boolean;
  unit: XUnit;
  minimum: Minimum;
  /** Whether the first series is named as the best. */
  hasWinner: boolean;
}

/** Whether a series reaches the tolerance, and only its lack of convergence keeps it from being the best or tied. */
export function isPassedOver(
  one: RankedSeries,
  { ranked: [best], hasWinner, isRankedAnyway }: Contest,
): boolean {
  if (isRankedAnyway || one.outcome !== 'reached' || one.hasConverged) return false;
  return !hasWinner || differenceOf(one, best) !== 'slower';
}

/** Runs four times as long, as "Run longer" makes them, take a gap that falls like 1/t from this share to 1%. */
const WITHIN_REACH = 3 * MOST_LEFT;

export const NO_MINIMISER = 'The data is separable, at least in part, and γ = 0, so there is no minimiser';

/** Whether the gradient may vanish only because x has gone far out, where a loss such as the sigmoid is flat. */
function mayFlatten({ sweep: { problem }, facts }: Experiment): boolean {
  return problem.kind === 'linear' && facts.lossFile?.convex === false && problem.l2 === 0 && !problem.prox;
}

const FLATTENING: Finding = {
  text: 'The loss is not convex and γ = 0, so a large step may give a small gradient only by going where the loss is flat.',
  offer: 'regularize',
  isWeighty: true,
};

/** What a small gradient is worth on a problem that is not convex. */
export function stationaryFinding(experiment: Experiment): Finding {
  const text =
    'The problem is not convex, so the small gradient shows a stationary point, which may not be the minimum.';
  return mayFlatten(experiment) ? FLATTENING : { text, isWeighty: true };
}

/** Where one change may not be enough, it is a comparison, which sets γ, the steps and the budget together. */
export function remedyFor({ ranked, minimum, isGiven }: Contest): Remedy | undefined {
  const [{ experiment, outcome, gapLeft, samples, final }] = ranked;
  const { automatic, problem } = experiment.sweep;
  if (scaleFinding(experiment).length) {
    if (minimum.existence === 'none' && !automatic) return 'scale-and-compare';
    // Scaled features can still be nearly collinear, and without γ such a problem converges too slowly.
    return problem.kind === 'linear' && problem.l2 === 0 ? 'scale-and-regularize' : 'scale-features';
  }
  if (mayFlatten(experiment) && outcome === 'reached') return 'regularize';
  const isFailing = outcome === 'diverged' || outcome === 'growing' || outcome === 'stalled';
  if (minimum.existence === 'none') {
    const isDescending = !isFailing && final.value < MOST_LEFT * samples[0].values[0];
    return isDescending || automatic ? 'regularize' : 'compare';
  }
  if (isFailing) return areTuned(ranked) ? undefined : 'tune-steps';
  if (outcome === 'reached' && experiment.sweep.tolerance) return 'tighten';
  const isShort = !automatic?.passes && experiment.sweep.epochs < MOST_AUTOMATIC_PASSES;
  if (automatic?.tolerance === 'auto' && isShort) return 'enough-passes';
  if (isGiven || automatic || !gapLeft || gapLeft.high <= WITHIN_REACH) return 'more-epochs';
  return 'compare';
}

/** Why runs that have reached the tolerance do not count as converged, as a clause. */
export function gapClause({ gapLeft = { low: 0, high: 1 } }: RankedSeries, name: RichText): RichText {
  if (gapLeft.low <= MOST_LEFT) return 'F* is not known, and the gradient is not small enough to tell';
  const share = formatNumber(100 * gapLeft.low, gapLeft.low < 2 * MOST_LEFT ? 3 : 2);
  return rich`${name} still has ${gapLeft.low < gapLeft.high ? 'at least ' : ''}${share}% of F(x⁰) − F* left`;
}

/** The first finding is the answer. It alone has an offer. `growth` says which other series keep growing. */
export function noWinnerFindings(contest: Contest, name: RichText, growth?: RichText): Finding[] {
  const { ranked, tolerance, unit, minimum } = contest;
  const [best] = ranked;
  const { experiment } = best;

  const rounding = ROUNDING_LEVEL * best.samples[0].values[0];
  if (minimum.existence !== 'none' && best.outcome !== 'reached' && best.final.value <= rounding) {
    const text = rich`No series stays below ${toleranceText(tolerance)}, which is at the level of rounding error: ${name} ends at ${numberText(best.final.value)}, so choose a larger tolerance.`;
    return [{ text }];
  }

  function findings(): Finding[] {
    if (minimum.existence === 'none')
      return [
        { text: rich`${NO_MINIMISER}, and no series can converge${growth ? rich`; ${growth}` : ''}.` },
        ...scaleFinding(experiment),
      ];
    const opening = rich`Nothing has converged${growth ? rich`, and ${growth}` : ''}: `;
    if (best.outcome === 'reached')
      return [
        { text: rich`${opening}${gapClause(best, name)}.` },
        ...(mayFlatten(experiment) ? [FLATTENING] : []),
        ...scaleFinding(experiment),
      ];
    return failureFindings({ best, name, all: ranked, experiment, tolerance, unit, noun: 'series', opening });
  }

  const [first, ...rest] = findings();
  return [
    {
      text: first.text,
      offer: first.offer === 'run-on' || first.offer === 'retune' ? first.offer : remedyFor(contest),
    },
    ...rest.map(({ text, isWeighty }) => ({ text, isWeighty })),
  ];
}
