// What a ranking says when its runs have not converged, and the one change that mends it.
import type { XUnit } from '../../../src-shared/figures/comparison.ts';
import type { Method } from '../../../src-shared/methods/methods.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { ROUNDING_LEVEL } from '../../../src-shared/sweeps/cost.ts';
import { MOST_AUTOMATIC_PASSES, mustStayDown } from '../../../src-shared/sweeps/sweep.ts';
import type { Remedy } from '../../../src-shared/text/messages.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import type { Member } from '../members.ts';
import { areTuned } from './choices.ts';
import { MOST_LEFT, type GapLeft, type Minimum } from './convergence.ts';
import {
  costText,
  fullCostText,
  goalText,
  levelText,
  scaleFinding,
  smallerStep,
  toleranceText,
  type Finding,
  type Goal,
} from './findings.ts';
import { commonWork, differenceOf, levelAfter, spentBy, type Performance } from './performance.ts';

/** A series of a comparison with its performance. Its `names` tell it from the other series of its problem, after the user's edits. */
export interface RankedSeries extends Member, Performance {
  gapLeft?: GapLeft;
  hasConverged: boolean;
}

/** One problem's series, best first, and what they were ranked by. */
export interface Contest extends Goal {
  ranked: RankedSeries[];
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

export const NO_MINIMISER =
  'The problem has no minimiser, because γ = 0 and the data is separable, at least in part';

/** Whether the gradient may vanish only because x has gone far out, where a loss such as the sigmoid is flat. */
function mayFlatten({ sweep: { problem }, facts }: Experiment): boolean {
  return problem.kind === 'linear' && facts.lossFile?.convex === false && problem.l2 === 0 && !problem.prox;
}

const FLATTENING: Finding = {
  text: 'The loss is not convex and γ = 0, so a small gradient may only mean that x has moved far out, to where the loss is flat.',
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
  if (gapLeft.low <= MOST_LEFT)
    return 'the minimum F* is not known, and the gradient is not small enough to show convergence';
  const share = formatNumber(100 * gapLeft.low, gapLeft.low < 2 * MOST_LEFT ? 3 : 2);
  return rich`${name} still has ${gapLeft.low < gapLeft.high ? 'at least ' : ''}${share}% of the initial gap F(x⁰) − F* left`;
}

interface Failure extends Goal {
  /** The one that came nearest, and its name. */
  best: Performance;
  name: RichText;
  all: Performance[];
  methods: Method[];
  experiment: Pick<Experiment, 'sweep' | 'facts'>;
  unit: XUnit;
  /** What the compared things are called. */
  noun: 'series' | 'candidate';
  /** The first words of the first sentence. */
  opening?: RichText;
}

/** Why nothing reaches the tolerance, with only the advice that can help. Each finding is one sentence. */
export function failureFindings(failure: Failure): Finding[] {
  const { best, name, all, experiment, tolerance, unit, noun, opening = '' } = failure;
  const begin = (word: string): RichText =>
    opening ? [opening, word] : word[0].toUpperCase() + word.slice(1);
  const goal = goalText(failure);
  const isAlone = all.length === 1;
  if (best.outcome === 'diverged' || best.outcome === 'growing') {
    const verb = all.some(({ outcome }) => outcome !== best.outcome)
      ? 'grows or diverges'
      : { diverged: 'diverges', growing: 'keeps growing' }[best.outcome];
    const advice = smallerStep(failure.methods);
    const subject = isAlone ? rich`${opening}${name}` : rich`${begin('every')} ${noun}`;
    return [{ text: rich`${subject} ${verb}.` }, ...(advice ? [{ text: advice, isWeighty: true }] : [])];
  }
  const { epochs, passes, tolerance: stop = 0 } = experiment.sweep;
  if (stop > tolerance && best.samples.some(({ ending }) => ending === 'stopped')) {
    const text = rich`${opening ? 'Nothing can be ranked: the' : 'The'} runs were stopped at the tolerance ${toleranceText(stop)}, so they cannot show which method reaches ${goal}.`;
    return [{ text, offer: mustStayDown(experiment.sweep) ? 'retune' : 'run-on' }];
  }
  const work = commonWork(all);
  const level = levelText(failure, levelAfter(best, work));
  const isEven = all.every((one) => one.outcome === 'diverged' || spentBy(one) <= work);
  const lowest = isEven
    ? rich`${name} ${isAlone ? 'ends at' : 'comes closest, with'} ${level}`
    : rich`for equal work ${name} comes closest, with ${level} after ${costText(work, unit)}`;
  const scale = scaleFinding(experiment);
  if (all.every(({ outcome }) => outcome !== 'falling')) {
    const stalled = all.filter(({ outcome }) => outcome === 'stalled');
    const isLevel = stalled.every(({ final }) => final.value < 1.05 * best.final.value);
    const subject = rich`${begin('the')} runs${stalled.length === all.length ? '' : ' that do not grow'}`;
    return [
      { text: rich`${subject} have stalled${isLevel ? rich` at ${level}` : rich`; ${lowest}`}.` },
      ...scale,
    ];
  }
  const budget = fullCostText(epochs, passes ? 'passes' : 'epochs', 6);
  const text = rich`${begin('no')} ${noun} reaches ${goal} within ${budget}; ${lowest}.`;
  return scale.length ? [{ text }, ...scale] : [{ text, offer: 'more-epochs' }];
}

/** The first finding is the answer. It alone has an offer. `growth` says which other series keep growing. */
export function noWinnerFindings(contest: Contest, name: RichText, growth?: RichText): Finding[] {
  const { ranked, tolerance, minimum } = contest;
  const [best] = ranked;
  const { experiment } = best;

  const rounding = ROUNDING_LEVEL * best.samples[0].values[0];
  if (minimum.existence !== 'none' && best.outcome !== 'reached' && best.final.value <= rounding) {
    const text = rich`No series stays below the tolerance ${toleranceText(tolerance)}, which is at the level of rounding error: ${name} ends at ${levelText(contest, best.final.value)}. Choose a larger tolerance.`;
    return [{ text }];
  }

  function findings(): Finding[] {
    if (minimum.existence === 'none')
      return [
        { text: rich`${NO_MINIMISER}. No series can converge${growth ? rich`, and ${growth}` : ''}.` },
        ...scaleFinding(experiment),
      ];
    const opening = rich`Nothing has converged${growth ? rich`, and ${growth}` : ''}: `;
    if (best.outcome === 'reached')
      return [
        { text: rich`${opening}${gapClause(best, name)}.` },
        ...(mayFlatten(experiment) ? [FLATTENING] : []),
        ...scaleFinding(experiment),
      ];
    const methods = ranked.map(({ series }) => series.method);
    return failureFindings({
      ...contest,
      best,
      name,
      all: ranked,
      methods,
      experiment,
      noun: 'series',
      opening,
    });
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
