import type { Comparison, Metric, XUnit } from '../../../src-shared/figures/comparison.ts';
import type { Name } from '../../../src-shared/figures/labels.ts';
import { candidateNameOf, editedNames, lookOf } from '../../../src-shared/figures/looks.ts';
import { automaticNames, joinNames, problemText } from '../../../src-shared/figures/names.ts';
import type { Ranking, RankingGroup, RankingRow } from '../../../src-shared/figures/ranking.ts';
import { differInWork } from '../../../src-shared/sweeps/cost.ts';
import { plainText } from '../../../src-shared/text/rich-text.ts';
import { groupBy, membersOf, type Member, type Source } from '../members.ts';
import { defaultMetric, fallsToZero, metricsOf, unitOf } from '../metrics.ts';
import { finishedOf } from '../samples.ts';
import { conclusionOf, type RankedSeries } from './conclusion.ts';
import {
  defaultTolerance,
  differenceOf,
  estimateOf,
  lateRate,
  medianOf,
  performanceOf,
  rank,
  slowdownOf,
} from './performance.ts';
import { areTuned, bestSteps, offersOf, sentenceOf } from './findings.ts';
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
    .map((member) => ({ ...member, samples: member.hidden ? [] : finishedOf(member, metric, 'epochs') }))
    .filter(({ samples }) => samples.length);
  if (!shown.length) return undefined;
  const tolerance =
    comparison.tolerance ??
    stoppingTolerance(shown, metric) ??
    defaultTolerance(shown.map(({ samples }) => samples));
  return { metric, tolerance };
}

function verdictOf(one: RankedSeries, best: RankedSeries): RankingRow['verdict'] {
  const { outcome, diverged } = one;
  if (outcome !== 'reached') return outcome === 'falling' || outcome === 'stalled' ? 'unreached' : outcome;
  if (one === best) return 'best';
  if (diverged) return 'unstable';
  const difference = differenceOf(one, best);
  return difference === 'slower' || difference === 'undecided' ? difference : 'tied';
}

function rowsOf(ranked: (RankedSeries & { candidate: Name })[], metric: Metric, unit: XUnit): RankingRow[] {
  const [best] = ranked;
  const atBestStep = new Set(bestSteps(ranked));
  return ranked.map((one) => {
    const { ref, series, candidate, samples, reached, diverged, cost, final, outcome } = one;
    const { label } = joinNames(one.names);
    const byEpoch = unit === 'epochs' ? samples : finishedOf(one, metric, 'epochs');
    return {
      ref,
      label: plainText(label),
      richLabel: label,
      ...lookOf(one),
      candidate: plainText(candidate.label),
      richCandidate: candidate.label,
      candidateKey: candidate.key,
      theta: series.theta,
      step: series.step,
      isBestStep: atBestStep.has(one),
      runs: samples.length,
      reached,
      diverged,
      cost: estimateOf(cost),
      final: estimateOf(final),
      rate: estimateOf(medianOf(byEpoch.map(lateRate))),
      slowdown: one === best || outcome !== 'reached' ? null : estimateOf(slowdownOf(one, best)),
      verdict: verdictOf(one, best),
      isStalled: outcome === 'stalled',
    };
  });
}

function groupOf(
  members: Member[],
  metric: Metric,
  tolerance: number,
  unit: XUnit,
): { group: RankingGroup; winner: Member } {
  const names = automaticNames(members);
  const measured = members.flatMap((member, index) => {
    const samples = member.hidden ? [] : finishedOf(member, metric, unit);
    const named = { ...member, names: editedNames(member, names[index]), candidate: candidateNameOf(member) };
    return samples.length ? { ...named, ...performanceOf(samples, tolerance) } : [];
  });
  const ranked = rank(measured);
  const { answer, caveats } = conclusionOf(ranked, tolerance, unit);
  const findings = [...answer, ...caveats];
  const { experiment } = ranked[0];
  const isOneSweep = experiment.kind !== 'tune' && ranked.every((one) => one.experiment === experiment);
  const [richTitle, richSentence] = [problemText(members[0].experiment), sentenceOf(findings)];
  const rows = rowsOf(ranked, metric, unit);
  const hasTie = rows.some(({ verdict }) => verdict === 'tied' || verdict === 'undecided');
  const group: RankingGroup = {
    verdict: rows[0].verdict !== 'best' ? 'unconverged' : hasTie ? 'tied' : 'clear',
    caveats: caveats.map(({ text }) => plainText(text)),
    weightyCaveats: 0,
    testResult: null,
    title: plainText(richTitle),
    richTitle,
    metric,
    tolerance,
    isTuned: areTuned(ranked),
    sentence: plainText(richSentence),
    richSentence,
    answer: plainText(sentenceOf(answer)),
    offers: isOneSweep ? offersOf(findings) : [],
    rows,
  };
  return { group, winner: ranked[0] };
}

/** Methods that differ in the work of an iteration are ranked by evaluations, even if the chart shows epochs. */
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
  const richNotes = [...tallyNotes(groups), ...testLossNotes(winners)];
  return {
    metric: metricOf(comparison, sources, sources[0]),
    unit,
    groups,
    headline: tallyNotes(groups).map(plainText)[0] ?? null,
    notes: richNotes.map(plainText),
    richNotes,
    offers: commonOffers(groups, winners),
  };
}

/** With `bestSteps`, the ranking lists only the best step of each method and θ. Its sentences still cover every step. */
export function shownRanking(comparison: Comparison, sources: Source[]): Ranking {
  const ranking = buildRanking(comparison, sources);
  if (!comparison.bestSteps) return ranking;
  const groups = ranking.groups.map((group) => ({
    ...group,
    rows: group.rows.filter((row) => row.isBestStep),
  }));
  return { ...ranking, groups };
}
