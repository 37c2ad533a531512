import type { Finding } from '../../../src-shared/figures/offers.ts';
import { tenTo } from '../../../src-shared/figures/ticks.ts';
import { nameOf, type Contender } from './contender.ts';
import { leadOver, shortfallOf } from './duel.ts';
import { levelOf } from './measures.ts';
import { formatTolerance } from './scope.ts';
import { isTie, rank, showingOf, slowdownOf, standingOf } from './showing.ts';

/** The smallest power of ten that nine runs in ten of the series reach. */
const deepestOf = ({ samples }: Contender): number => tenTo(Math.ceil(Math.log10(levelOf(samples))));

const at = (tolerance: number, one: Contender): Contender => ({
  ...one,
  ...showingOf(one.samples, tolerance),
});

/** `depths` are those of the ranked series. */
function overtakingAt(deepest: number, ranked: Contender[], depths: number[]): Finding[] {
  const [best, ...others] = ranked
    .filter((_, index) => index === 0 || depths[index] <= deepest)
    .map((one) => at(deepest, one));
  const [leader] = rank([best, ...others]);
  if (leader === best || leader.fate !== 'reached') return [];
  const lead = leadOver(best, nameOf(best), leader);
  if (!lead && (best.fate === 'reached' || best.fate === 'short')) return [];
  const claim = lead ? `is ${lead}` : `gets there, while ${nameOf(best)} ${shortfallOf(best)}`;
  return [{ text: `At ${formatTolerance(deepest)} the answer changes: ${nameOf(leader)} ${claim}.` }];
}

/** Whether the lead over the rival is gone or of another size. */
function changedLead(ranked: Contender[], rival: Contender, tolerance: number): Finding[] {
  const [best] = ranked;
  const deepest = Math.max(deepestOf(best), deepestOf(rival));
  if (deepest >= tolerance || standingOf(rival, best) !== 'slower') return [];
  const [first, second] = [at(deepest, best), at(deepest, rival)];
  const goal = formatTolerance(deepest);
  if (isTie(standingOf(second, first))) return [{ text: `At ${goal} it is tied with ${nameOf(rival)}.` }];
  const [before, after] = [slowdownOf(rival, best), slowdownOf(second, first)];
  const lead = leadOver(second, nameOf(rival), first);
  const hasMoved = after.high < before.low || after.low > before.high;
  const isLarge = Math.abs(Math.log(after.value / before.value)) > 0.1;
  if (!lead || !hasMoved || !isLarge) return [];
  return [{ text: `At ${goal} it is ${after.value < before.value ? 'only ' : ''}${lead}.` }];
}

/** What a tighter tolerance would change, as far as the runs go. */
export function tighterFindings(
  ranked: Contender[],
  rival: Contender | undefined,
  tolerance: number,
): Finding[] {
  // A run that was stopped has no say below the point where it was.
  if (ranked.some(({ samples }) => samples.some(({ ending }) => ending === 'stopped'))) return [];
  const depths = ranked.map(deepestOf);
  // First where the best series still has a cost to compare, and then as far down as any series goes.
  for (const deepest of new Set([depths[0], depths.reduce((least, depth) => Math.min(least, depth))])) {
    const overtaken = deepest < tolerance ? overtakingAt(deepest, ranked, depths) : [];
    if (overtaken.length) return overtaken;
  }
  return rival ? changedLead(ranked, rival, tolerance) : [];
}
