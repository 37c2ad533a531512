import type { Comparison, Metric, XUnit } from '../../../src-shared/figures/comparison.ts';
import { offersOf, textOf } from '../../../src-shared/figures/offers.ts';
import type { Ranking, RankingGroup } from '../../../src-shared/figures/ranking.ts';
import { differInWork } from '../../../src-shared/sweeps/cost.ts';
import { groupBy, labelPartsOf, membersOf, problemLabel, type Member, type Source } from '../members.ts';
import { defaultMetric, fallsToZero, metricsOf, unitOf } from '../metrics.ts';
import { finishedOf } from '../samples.ts';
import { defaultTolerance } from './measures.ts';
import { rowsOf } from './rows.ts';
import { areTuned } from './scope.ts';
import { conclusionOf } from './sentence.ts';
import { rank, showingOf } from './showing.ts';
import { commonOffers, tallyNotes, testLossNotes } from './study.ts';

/** Runs stop at their sweep's tolerance, so the loosest of those is the only one that all can be held to. */
function stoppingTolerance(members: Member[], metric: Metric): number | undefined {
  const stopping = members.filter(({ experiment }) => defaultMetric(experiment) === metric);
  return (
    stopping.reduce((most, { experiment }) => Math.max(most, experiment.sweep.tolerance ?? 0), 0) || undefined
  );
}

function metricOf({ y }: Comparison, sources: Source[], { experiment }: Pick<Source, 'experiment'>): Metric {
  return y && fallsToZero(y) && metricsOf(sources).includes(y) ? y : defaultMetric(experiment);
}

/** What the series of one problem are ranked by: the metric on the y axis if it falls to zero, or else the problem's own. */
export function toleranceOf(
  comparison: Comparison,
  sources: Source[],
  members: Member[],
): { metric: Metric; tolerance: number } | undefined {
  const metric = metricOf(comparison, sources, members[0]);
  const shown = members
    .map((member) => ({ member, samples: member.hidden ? [] : finishedOf(member, metric, 'epochs') }))
    .filter(({ samples }) => samples.length);
  if (!shown.length) return undefined;
  const tolerance =
    comparison.tolerance ??
    stoppingTolerance(
      shown.map(({ member }) => member),
      metric,
    ) ??
    defaultTolerance(shown.map(({ samples }) => samples));
  return { metric, tolerance };
}

function groupOf(
  members: Member[],
  metric: Metric,
  tolerance: number,
  unit: XUnit,
): { group: RankingGroup; winner: Member } {
  const labels = labelPartsOf(members);
  const entries = members
    .map((member, index) => ({
      member,
      label: labels[index],
      samples: member.hidden ? [] : finishedOf(member, metric, unit),
    }))
    .filter(({ samples }) => samples.length);
  const ranked = rank(entries.map((entry) => ({ ...entry, ...showingOf(entry.samples, tolerance) })));
  const { answer, caveats } = conclusionOf(ranked, tolerance, unit);
  const findings = [...answer, ...caveats];
  const { experiment } = ranked[0].member;
  const isOneSweep =
    experiment.kind !== 'tune' && ranked.every(({ member }) => member.experiment === experiment);
  const group = {
    title: problemLabel(members[0].experiment),
    metric,
    tolerance,
    isTuned: areTuned(ranked),
    sentence: textOf(findings),
    answer: textOf(answer),
    offers: isOneSweep ? offersOf(findings) : [],
    rows: rowsOf(ranked, metric, unit),
  };
  return { group, winner: ranked[0].member };
}

/** A chart may show methods of different work against epochs, but no verdict rests on that. */
function costUnitOf(comparison: Comparison, members: Member[]): XUnit {
  const unit = unitOf(comparison, members);
  const methods = members.flatMap(({ hidden, series }) => (hidden ? [] : series.method));
  return (unit === 'epochs' || unit === 'iterations') && differInWork(methods) ? 'evaluations' : unit;
}

export function buildRanking(comparison: Comparison, sources: Source[]): Ranking {
  const members = membersOf(comparison, sources);
  const unit = costUnitOf(comparison, members);
  const ranked = [...groupBy(members, ({ experiment }) => experiment.facts.key).values()].flatMap((own) => {
    const goal = toleranceOf(comparison, sources, own);
    return goal ? groupOf(own, goal.metric, goal.tolerance, unit) : [];
  });
  const winners = ranked.map(({ winner }) => winner);
  const groups = ranked.map(({ group }) => group);
  return {
    metric: metricOf(comparison, sources, sources[0]),
    unit,
    groups,
    notes: [...tallyNotes(groups), ...testLossNotes(winners)],
    offers: commonOffers(groups, winners),
  };
}
