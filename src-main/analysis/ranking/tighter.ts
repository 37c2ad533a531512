// Whether the answer would be different at a tighter tolerance, as far as the runs go.
import { tenTo } from '../../../src-shared/figures/ticks.ts';
import { rich } from '../../../src-shared/text/rich-text.ts';
import { nameOf } from './answer.ts';
import { leadOver, shortfallOf, TIES, toleranceText, type Finding } from './findings.ts';
import type { RankedSeries } from './no-winner.ts';
import { differenceOf, isTie, levelOf, performanceOf, rank, slowdownOf } from './performance.ts';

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
  const claim = lead
    ? rich`is ${lead}`
    : rich`reaches that tolerance, while ${nameOf(best)} ${shortfallOf(best)}`;
  return [
    {
      text: rich`At the tighter tolerance ${toleranceText(deepest)}, the answer changes: ${nameOf(leader)} ${claim}.`,
    },
  ];
}

/** Whether the lead over the rival vanishes or changes at the tightest tolerance that both reach. */
function changedLead(ranked: RankedSeries[], rival: RankedSeries, tolerance: number): Finding[] {
  const [best] = ranked;
  const deepest = Math.max(deepestOf(best), deepestOf(rival));
  if (deepest >= tolerance || differenceOf(rival, best) !== 'slower') return [];
  const [first, second] = [at(deepest, best), at(deepest, rival)];
  const goal = toleranceText(deepest);
  if (isTie(differenceOf(second, first)))
    return [
      {
        text: rich`At the tighter tolerance ${goal}, ${nameOf(best)} and ${nameOf(rival)} ${TIES[differenceOf(second, first)] ?? ''}.`,
      },
    ];
  const [before, after] = [slowdownOf(rival, best), slowdownOf(second, first)];
  const lead = leadOver(second, nameOf(rival), first);
  const hasMoved = after.high < before.low || after.low > before.high;
  const isLarge = Math.abs(Math.log(after.value / before.value)) > 0.1;
  if (!lead || !hasMoved || !isLarge) return [];
  return [
    {
      text: rich`At the tighter tolerance ${goal}, ${nameOf(best)} is ${after.value < before.value ? 'only ' : ''}${lead}.`,
    },
  ];
}

/** What a tighter tolerance would change, as far as the runs go. */
export function tighterFindings(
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
