import type { Metric, XUnit } from '../../../src-shared/figures/comparison.ts';
import { lookOf } from '../../../src-shared/figures/looks.ts';
import type { RankingRow } from '../../../src-shared/figures/ranking.ts';
import { labelOf } from '../members.ts';
import { finishedOf } from '../samples.ts';
import { bestSteps, candidateLabel } from './candidates.ts';
import type { Contender } from './contender.ts';
import { estimateOf, lateRate, medianOf } from './measures.ts';
import { slowdownOf, standingOf } from './showing.ts';

function verdictOf(contender: Contender, best: Contender): RankingRow['verdict'] {
  const { fate, diverged } = contender;
  if (fate !== 'reached') return fate === 'short' || fate === 'stalled' ? 'unreached' : fate;
  if (contender === best) return 'best';
  if (diverged) return 'unstable';
  const standing = standingOf(contender, best);
  return standing === 'slower' || standing === 'undecided' ? standing : 'tied';
}

export function rowsOf(ranked: Contender[], metric: Metric, unit: XUnit): RankingRow[] {
  const [best] = ranked;
  const atBestStep = new Set(bestSteps(ranked));
  return ranked.map((contender) => {
    const { member, label, samples, reached, diverged, cost, final, fate } = contender;
    const byEpoch = unit === 'epochs' ? samples : finishedOf(member, metric, 'epochs');
    return {
      ref: member.ref,
      label: labelOf(label),
      ...lookOf(member),
      candidate: candidateLabel(member),
      theta: member.series.theta,
      step: member.series.step,
      isBestStep: atBestStep.has(contender),
      runs: samples.length,
      reached,
      diverged,
      cost: estimateOf(cost),
      final: estimateOf(final),
      rate: estimateOf(medianOf(byEpoch.map(lateRate))),
      slowdown: contender === best || fate !== 'reached' ? null : estimateOf(slowdownOf(contender, best)),
      verdict: verdictOf(contender, best),
      isStalled: fate === 'stalled',
    };
  });
}
