import type { Comparison, Metric, XUnit } from '../../../src-shared/figures/comparison.ts';
import type { Estimate, Ranking, RankingGroup, RankingRow } from '../../../src-shared/figures/ranking.ts';
import {
  groupBy,
  labelOf,
  labelPartsOf,
  membersOf,
  problemLabel,
  type Member,
  type Source,
} from '../members.ts';
import { defaultMetric, fallsToZero, metricsOf, unitOf } from '../metrics.ts';
import { samplesOf, type Sample } from '../samples.ts';
import type { Interval } from '../statistics.ts';
import { candidateLabel, stepsByCandidate } from './candidates.ts';
import { contenderOf, rank, slowdownOf, standingOf, type Contender } from './contender.ts';
import { defaultTolerance } from './measures.ts';
import { sentenceOf } from './sentence.ts';

function estimateOf({ value, low, high }: Interval): Estimate | null {
  const finite = (end: number): number | null => (Number.isFinite(end) ? end : null);
  return Number.isFinite(value) ? { value, low: finite(low), high: finite(high) } : null;
}

function verdictOf(contender: Contender, best: Contender): RankingRow['verdict'] {
  if (contender.final.value === Infinity) return 'diverged';
  if (contender.cost.value === Infinity) return 'unreached';
  if (contender === best) return 'best';
  return standingOf(contender, best);
}

function rowOf(contender: Contender, ranked: Contender[], bestSteps: Set<Contender>): RankingRow {
  const [best] = ranked;
  const { member, label, costs, reached, diverged, cost, final, rate } = contender;
  return {
    ref: member.ref,
    label: labelOf(label),
    color: member.color,
    candidate: candidateLabel(member),
    theta: member.series.theta,
    step: member.series.step,
    isBestStep: bestSteps.has(contender),
    runs: costs.size,
    reached,
    diverged,
    cost: estimateOf(cost),
    final: estimateOf(final),
    rate: estimateOf(rate),
    slowdown: contender === best || cost.value === Infinity ? null : estimateOf(slowdownOf(contender, best)),
    verdict: verdictOf(contender, best),
  };
}

/** Runs stop at their sweep's tolerance, so the loosest of those is the only one that all can be held to. */
function stoppingTolerance(members: Member[], metric: Metric): number | undefined {
  const stopping = members.filter(({ experiment }) => defaultMetric(experiment) === metric);
  return (
    stopping.reduce((most, { experiment }) => Math.max(most, experiment.sweep.tolerance ?? 0), 0) || undefined
  );
}

function groupOf(members: Member[], metric: Metric, unit: XUnit, asked?: number): RankingGroup[] {
  const finished = (member: Member, x: XUnit): Sample[] =>
    samplesOf(member, metric, x).filter(({ ending }) => ending !== 'running');
  const labels = labelPartsOf(members);
  const entries = members
    .map((member, index) => ({ member, label: labels[index], samples: finished(member, unit) }))
    .filter(({ member, samples }) => !member.hidden && samples.length)
    .map((entry) => ({
      ...entry,
      byEpoch: unit === 'epochs' ? entry.samples : finished(entry.member, 'epochs'),
    }));
  if (!entries.length) return [];
  const tolerance =
    asked ??
    stoppingTolerance(
      entries.map(({ member }) => member),
      metric,
    ) ??
    defaultTolerance(entries.map(({ samples }) => samples));
  const ranked = rank(entries.map((entry) => contenderOf(entry, tolerance)));
  const bestSteps = new Set([...stepsByCandidate(ranked).values()].map(([first]) => first));
  return [
    {
      title: problemLabel(members[0].experiment),
      metric,
      tolerance,
      sentence: sentenceOf(ranked, tolerance, unit),
      rows: ranked.map((contender) => rowOf(contender, ranked, bestSteps)),
    },
  ];
}

/** Ranks by the metric on the y axis if it falls to zero, and otherwise by the problem's own. */
export function buildRanking(comparison: Comparison, sources: Source[]): Ranking {
  const { y, tolerance } = comparison;
  const members = membersOf(comparison, sources);
  const asked = y && fallsToZero(y) && metricsOf(sources).includes(y) ? y : undefined;
  const unit = unitOf(comparison, members);
  const problems = [...groupBy(members, ({ experiment }) => experiment.facts.key).values()];
  return {
    metric: asked ?? defaultMetric(sources[0].experiment),
    unit,
    groups: problems.flatMap((group) =>
      groupOf(group, asked ?? defaultMetric(group[0].experiment), unit, tolerance),
    ),
  };
}
