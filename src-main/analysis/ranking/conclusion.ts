// A ranking's result in plain words.
import type { XUnit } from '../../../src-shared/figures/comparison.ts';
import { tenTo } from '../../../src-shared/figures/ticks.ts';
import { countOf } from '../../../src-shared/text/numbers.ts';
import { joinText, numberText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import { groupBy, type Member } from '../members.ts';
import {
  bestSteps,
  costText,
  DOUBTS,
  failureFindings,
  isUnproven,
  leadOver,
  missesOf,
  namePhrase,
  scaleFinding,
  shortfallOf,
  startsBelow,
  stepEdge,
  stepsFinding,
  thetaEdge,
  toleranceText,
  type Finding,
} from './findings.ts';
import {
  differenceOf,
  isTie,
  levelOf,
  performanceOf,
  rank,
  slowdownOf,
  trendOfMost,
  type Difference,
  type Performance,
} from './performance.ts';

const MOST_NAMED = 2;

/** A series of a comparison with its performance. Its `names` tell it from the other series of its problem, after the user's edits. */
export type RankedSeries = Member & Performance;

/** The answer, and what a reader should know before relying on it. */
export interface Conclusion {
  answer: Finding[];
  caveats: Finding[];
}

const nameOf = ({ names }: RankedSeries): RichText => namePhrase(names);

/** "SAG, θ = 0.1n or 3 others". */
function namesOf(all: RankedSeries[], conjunction: 'and' | 'or'): RichText {
  const names = all.slice(0, MOST_NAMED).map(nameOf);
  const last = all.length > MOST_NAMED ? countOf(all.length - MOST_NAMED, 'other') : names.pop();
  return joinText([joinText(names), last], ` ${conjunction} `);
}

/** What the best series is compared with: SAGA at its best step, as the usual choice, or else the runner-up. */
function rivalOf(ranked: RankedSeries[]): RankedSeries | undefined {
  const isSaga = ({ series, experiment }: RankedSeries): boolean => series.theta === experiment.facts.n;
  const [best, ...others] = bestSteps(ranked);
  return (isSaga(best) ? undefined : others.find(isSaga)) ?? others[0] ?? ranked[1];
}

function against(rival: RankedSeries | undefined, best: RankedSeries): RichText {
  if (!rival || rival.outcome === 'growing') return '';
  const lead = leadOver(rival, nameOf(rival), best);
  if (rival.outcome === 'reached') return lead && rich`, ${lead}`;
  if (lead && rival.outcome === 'falling') return rich`, ${lead}, which ${shortfallOf(rival)}`;
  return rich`, while ${nameOf(rival)} ${shortfallOf(rival)}`;
}

function saying(subjects: RankedSeries[], one: string, many: string): Finding[] {
  return subjects.length
    ? [{ text: rich`${namesOf(subjects, 'and')} ${subjects.length > 1 ? many : one}.` }]
    : [];
}

/** A series that ends just short of the tolerance is not shown to be slower, and more epochs would tell. */
function doubtsOf([best, ...others]: RankedSeries[]): Finding[] {
  const open = others.filter(
    ({ outcome, diverged }) => !diverged && (outcome === 'reached' || outcome === 'falling'),
  );
  return [
    ...groupBy(open, (other) => (other.outcome === 'falling' ? 'falling' : differenceOf(other, best))),
  ].flatMap(([difference, group]): Finding | Finding[] => {
    if (difference !== 'falling') return DOUBTS[difference as Difference]?.(namesOf(group, 'or')) ?? [];
    const near = group.filter((other) => differenceOf(other, best) === 'tied');
    const text = rich`The runs end too soon to tell it from ${namesOf(near, 'or')}.`;
    return near.length ? { text, offer: 'more-epochs' } : [];
  });
}

function unproven(best: RankedSeries): Finding[] {
  const text = 'Its runs were stopped there, so they do not show that it stays down.';
  return isUnproven(best, best.experiment.sweep.pointsPerEpoch) ? [{ text, offer: 'run-on' }] : [];
}

function stall(best: RankedSeries): Finding[] {
  const text = rich`It then stalls at ${numberText(best.final.value)}.`;
  return trendOfMost(best.samples) === 'stalled' ? [{ text }] : [];
}

/** The smallest power of ten that nine runs in ten of the series reach. */
const deepestOf = ({ samples }: RankedSeries): number => tenTo(Math.ceil(Math.log10(levelOf(samples))));

const at = (tolerance: number, one: RankedSeries): RankedSeries => ({
  ...one,
  ...performanceOf(one.samples, tolerance),
});

/** Whether another series wins at the tolerance `deepest`. `depths` has `deepestOf` for each ranked series. */
function overtakingAt(deepest: number, ranked: RankedSeries[], depths: number[]): Finding[] {
  const [best, ...others] = ranked
    .filter((_, index) => index === 0 || depths[index] <= deepest)
    .map((one) => at(deepest, one));
  const [leader] = rank([best, ...others]);
  if (leader === best || leader.outcome !== 'reached') return [];
  const lead = leadOver(best, nameOf(best), leader);
  if (!lead && (best.outcome === 'reached' || best.outcome === 'falling')) return [];
  const claim = lead ? rich`is ${lead}` : rich`gets there, while ${nameOf(best)} ${shortfallOf(best)}`;
  return [{ text: rich`At ${toleranceText(deepest)} the answer changes: ${nameOf(leader)} ${claim}.` }];
}

/** Whether the lead over the rival vanishes or changes at the tightest tolerance that both reach. */
function changedLead(ranked: RankedSeries[], rival: RankedSeries, tolerance: number): Finding[] {
  const [best] = ranked;
  const deepest = Math.max(deepestOf(best), deepestOf(rival));
  if (deepest >= tolerance || differenceOf(rival, best) !== 'slower') return [];
  const [first, second] = [at(deepest, best), at(deepest, rival)];
  const goal = toleranceText(deepest);
  if (isTie(differenceOf(second, first)))
    return [{ text: rich`At ${goal} it is tied with ${nameOf(rival)}.` }];
  const [before, after] = [slowdownOf(rival, best), slowdownOf(second, first)];
  const lead = leadOver(second, nameOf(rival), first);
  const hasMoved = after.high < before.low || after.low > before.high;
  const isLarge = Math.abs(Math.log(after.value / before.value)) > 0.1;
  if (!lead || !hasMoved || !isLarge) return [];
  return [{ text: rich`At ${goal} it is ${after.value < before.value ? 'only ' : ''}${lead}.` }];
}

/** What a tighter tolerance would change, as far as the runs go. */
function tighterFindings(
  ranked: RankedSeries[],
  rival: RankedSeries | undefined,
  tolerance: number,
): Finding[] {
  // A run that was stopped at a tolerance says nothing about a tighter one.
  if (ranked.some(({ samples }) => samples.some(({ ending }) => ending === 'stopped'))) return [];
  const depths = ranked.map(deepestOf);
  // First where the best series still has a cost to compare, and then as far down as any series goes.
  for (const deepest of new Set([depths[0], depths.reduce((least, depth) => Math.min(least, depth))])) {
    const overtaken = deepest < tolerance ? overtakingAt(deepest, ranked, depths) : [];
    if (overtaken.length) return overtaken;
  }
  return rival ? changedLead(ranked, rival, tolerance) : [];
}

/** The result in plain words. `ranked` has the best first. */
export function conclusionOf(ranked: RankedSeries[], tolerance: number, unit: XUnit): Conclusion {
  const [best, ...others] = ranked;
  const { experiment } = best;
  const [name, goal, steps] = [nameOf(best), toleranceText(tolerance), stepsFinding(ranked)];
  const withOutcome = (outcome: RankedSeries['outcome']): RankedSeries[] =>
    others.filter((other) => other.outcome === outcome);
  const growth = saying(withOutcome('growing').reverse(), 'keeps growing', 'keep growing');
  const rival = best.outcome === 'reached' ? rivalOf(ranked) : undefined;
  const diverging = withOutcome('diverged').filter((one) => one !== rival);
  const divergence = saying(diverging, 'diverges', 'diverge');
  if (best.outcome !== 'reached') {
    const failure = failureFindings({ best, name, all: ranked, experiment, tolerance, noun: 'series' });
    if (best.outcome === 'diverged' || best.outcome === 'growing')
      return { answer: failure, caveats: [{ ...steps, offer: 'tune-steps' }] };
    return { answer: [...growth, ...divergence, ...failure], caveats: [steps] };
  }
  if (best.cost.value === 0) return { answer: [startsBelow(tolerance)], caveats: [] };

  const doubt = unproven(best);
  const result = rich`${name} ${doubt.length ? 'touches' : 'reaches'} ${goal} in ${costText(best.cost.value, unit)}${against(rival, best)}.`;
  const unstable = withOutcome('reached').filter(({ diverged }) => diverged);
  const isOtherCandidate = rival?.outcome === 'reached' && bestSteps(ranked).includes(rival);
  return {
    answer: [...growth, { text: result }, ...missesOf(best), ...doubt, ...stall(best), ...doubtsOf(ranked)],
    caveats: [
      ...divergence,
      ...saying(unstable, 'diverges on some seeds', 'diverge on some seeds'),
      ...scaleFinding(experiment),
      steps,
      ...stepEdge(best, ranked, 'The best'),
      ...(isOtherCandidate ? stepEdge(rival, ranked, rich`${rival.names[0].short}’s best`) : []),
      ...thetaEdge(ranked),
      ...tighterFindings(ranked, rival, tolerance),
    ],
  };
}
