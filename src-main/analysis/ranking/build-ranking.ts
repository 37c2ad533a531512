import type { BuiltInMetric, Comparison, Metric, XUnit } from '../../../src-shared/figures/comparison.ts';
import { candidateNameOf, editedNames, lookOf } from '../../../src-shared/figures/looks.ts';
import { automaticNames, joinNames, problemText } from '../../../src-shared/figures/names.ts';
import type { Ranking, RankingGroup, RankingRow } from '../../../src-shared/figures/ranking.ts';
import { changedSettings, methodName } from '../../../src-shared/methods/methods.ts';
import { differInWork } from '../../../src-shared/sweeps/cost.ts';
import { PAPER_TAG } from '../../../src-shared/sweeps/experiment.ts';
import { isTuned } from '../../../src-shared/sweeps/plan.ts';
import { plainText } from '../../../src-shared/text/rich-text.ts';
import { groupBy, membersOf, type Member, type Source } from '../members.ts';
import { defaultMetric, fallsToZero, metricsOf, unitOf } from '../metrics.ts';
import { finishedOf } from '../samples.ts';
import { areTuned, bestSteps } from './choices.ts';
import { conclusionOf } from './conclusion.ts';
import {
  gapLeftOf,
  isOpenQuestion,
  minimumOf,
  MOST_LEFT,
  type GapLeft,
  type Minimum,
} from './convergence.ts';
import { isPassedOver, type Contest, type RankedSeries } from './no-winner.ts';
import {
  defaultTolerance,
  differenceOf,
  estimateOf,
  isCutOff,
  lateRate,
  medianOf,
  performanceOf,
  rank,
  slowdownOf,
  type Performance,
} from './performance.ts';
import { offersOf, sentenceOf, type Goal } from './findings.ts';
import { commonOffers, headlineOf, testLossNotes } from './study.ts';
import { withDistinctTitles } from './problem-titles.ts';

/** Where F* cannot be found, a fall of the metric to this share of its start stands in for it. */
const SURELY_SMALL = 1e-3;

const isPaperPanel = ({ experiment: { tags, sweep } }: Member): boolean =>
  tags.includes(PAPER_TAG) && !isTuned(sweep);

/** What the series of one problem are ranked by. */
interface RankingGoal extends Goal {
  /** Whether the user gave the tolerance. */
  isGiven: boolean;
}

/** Runs stop at their sweep's tolerance, so the loosest of those is the only one that all can be held to. */
function stoppingTolerance(members: Member[], metric: Metric): number | undefined {
  const stopping = members.filter(({ experiment }) => defaultMetric(experiment) === metric);
  return (
    stopping.reduce((most, { experiment }) => Math.max(most, experiment.sweep.tolerance ?? 0), 0) || undefined
  );
}

function metricOf(
  { y }: Comparison,
  sources: Source[],
  { experiment }: Pick<Source, 'experiment'>,
): BuiltInMetric {
  return y && fallsToZero(y) && metricsOf(sources).includes(y) ? y : defaultMetric(experiment);
}

/** The metric is the one on the y axis if it falls to zero, or else the problem's own. */
export function toleranceOf(
  comparison: Comparison,
  sources: Source[],
  members: Member[],
): RankingGoal | undefined {
  const metric = metricOf(comparison, sources, members[0]);
  const shown = members
    .map((member) => ({ ...member, samples: member.hidden ? [] : finishedOf(member, metric, 'epochs') }))
    .filter(({ samples }) => samples.length);
  if (!shown.length) return undefined;
  const stopping = stoppingTolerance(shown, metric);
  const isAutomatic = shown.some(
    ({ experiment: { sweep } }) => sweep.tolerance === stopping && sweep.automatic?.tolerance === 'auto',
  );
  const tolerance =
    comparison.tolerance ??
    stopping ??
    defaultTolerance(
      shown.map(({ samples }) => samples),
      shown.every(isPaperPanel),
    );
  return {
    metric,
    tolerance,
    isGiven: comparison.tolerance !== undefined || (stopping !== undefined && !isAutomatic),
  };
}

function hasConverged(one: Performance, gapLeft: GapLeft | undefined, minimum: Minimum): boolean {
  if (one.outcome !== 'reached' || minimum.existence === 'none') return false;
  if (!gapLeft) return true;
  if (!isOpenQuestion(gapLeft)) return gapLeft.high <= MOST_LEFT;
  return one.final.value <= SURELY_SMALL * one.samples[0].values[0];
}

/** A series that reaches the tolerance first without converging gives way, unless the tolerance is ranked as it is. */
function contestOf(members: Member[], { metric, tolerance, isGiven }: RankingGoal, unit: XUnit): Contest {
  const names = automaticNames(members);
  const minimum = minimumOf(members.map((member) => ({ ...member, series: [member.series] })));
  const measured = members.flatMap((member, index): RankedSeries[] => {
    const samples = member.hidden ? [] : finishedOf(member, metric, unit);
    if (!samples.length) return [];
    const [performance, gapLeft] = [
      performanceOf(samples, tolerance),
      gapLeftOf(member.series, member.experiment, minimum),
    ];
    const named = { ...member, names: editedNames(member, names[index]) };
    return [{ ...named, ...performance, gapLeft, hasConverged: hasConverged(performance, gapLeft, minimum) }];
  });
  const sorted = rank(measured);
  const isRankedAnyway = isGiven || sorted.every(isPaperPanel);
  const winner = sorted.find((one) => (isRankedAnyway ? one.outcome === 'reached' : one.hasConverged));
  const ranked = winner ? [winner, ...sorted.filter((one) => one !== winner)] : sorted;
  return {
    ranked,
    metric,
    tolerance,
    isGiven,
    isRankedAnyway,
    unit,
    minimum,
    hasWinner: winner !== undefined,
  };
}

function verdictOf(one: RankedSeries, contest: Contest): RankingRow['verdict'] {
  const { outcome, diverged } = one;
  const [best] = contest.ranked;
  if (isPassedOver(one, contest) || (contest.hasWinner && isCutOff(one, best))) return 'undecided';
  if (outcome !== 'reached') return outcome === 'falling' || outcome === 'stalled' ? 'unreached' : outcome;
  if (one === best) return 'best';
  if (diverged) return 'unstable';
  const difference = differenceOf(one, best);
  return difference === 'slower' || difference === 'undecided' ? difference : 'tied';
}

function rowsOf(contest: Contest, metric: Metric): RankingRow[] {
  const { ranked, unit, hasWinner } = contest;
  const [best] = ranked;
  const atBestStep = new Set(bestSteps(ranked));
  return ranked.map((one) => {
    const { ref, series, samples, reached, diverged, cost, final, outcome } = one;
    const candidate = candidateNameOf(one);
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
      slowdown:
        one === best || !hasWinner || outcome !== 'reached' ? null : estimateOf(slowdownOf(one, best)),
      verdict: verdictOf(one, contest),
      isStalled: outcome === 'stalled',
      isUnconverged: isPassedOver(one, contest),
    };
  });
}

function bestOf(one: RankedSeries, { metric, tolerance }: Goal): RankingGroup['best'] {
  const { method, theta, step } = one.series;
  return {
    method: methodName(method),
    theta,
    step,
    settings: {
      ...Object.fromEntries(changedSettings(method)),
      ...(method.name === 'file' && method.settings),
    },
    passes: performanceOf(finishedOf(one, metric, 'passes'), tolerance).cost.value,
  };
}

function groupOf(
  members: Member[],
  goal: RankingGoal,
  unit: XUnit,
): { group: RankingGroup; leader: RankedSeries } {
  const contest = contestOf(members, goal, unit);
  const { verdict, answer, testResult, caveats, notes } = conclusionOf(contest);
  const { ranked } = contest;
  const [leader] = ranked;
  const { experiment } = leader;
  const isOneSweep = experiment.kind !== 'tune' && ranked.every((one) => one.experiment === experiment);
  const weightyCaveats = caveats.filter(({ isWeighty }) => isWeighty).length;
  const findings = [answer, ...caveats.toSpliced(weightyCaveats, 0, { text: testResult ?? '' }), ...notes];
  const [richTitle, richSentence] = [problemText(members[0].experiment), sentenceOf(findings)];
  const group = {
    title: plainText(richTitle),
    richTitle,
    metric: goal.metric,
    tolerance: goal.tolerance,
    isTuned: areTuned(ranked),
    verdict,
    best: contest.hasWinner ? bestOf(leader, goal) : null,
    sentence: plainText(richSentence),
    richSentence,
    answer: plainText(answer.text),
    caveats: caveats.map(({ text }) => plainText(text)),
    weightyCaveats,
    testResult: testResult ? plainText(testResult) : null,
    offers: isOneSweep ? offersOf(findings) : [],
    rows: rowsOf(contest, goal.metric),
  };
  return { group, leader };
}

/** Methods that differ in the work of an iteration are ranked in passes, even if the chart shows epochs. */
function costUnitOf(comparison: Comparison, members: Member[]): XUnit {
  const unit = unitOf(comparison, members);
  const methods = members.flatMap(({ hidden, series }) => (hidden ? [] : series.method));
  return (unit === 'epochs' || unit === 'iterations') && differInWork(methods) ? 'passes' : unit;
}

export function buildRanking(comparison: Comparison, sources: Source[]): Ranking {
  const members = membersOf(comparison, sources);
  const unit = costUnitOf(comparison, members);
  const ranked = [...groupBy(members, ({ experiment }) => experiment.facts.key).values()].flatMap((own) => {
    const goal = toleranceOf(comparison, sources, own);
    return goal ? groupOf(own, goal, unit) : [];
  });
  const leaders = ranked.map(({ leader }) => leader);
  const groups = ranked.map(({ group }) => group);
  const headline = headlineOf(groups);
  const richNotes = [...(headline ? [headline] : []), ...testLossNotes(leaders)];
  return {
    metric: metricOf(comparison, sources, sources[0]),
    unit,
    groups,
    headline: headline ? plainText(headline) : null,
    notes: richNotes.map(plainText),
    richNotes,
    offers: commonOffers(groups, leaders),
  };
}

/** With `bestSteps`, the ranking lists only the best step of each method and θ. Its sentences still cover every step. */
export function shownRanking(comparison: Comparison, sources: Source[]): Ranking {
  const experiments = sources.map(({ experiment }) => experiment);
  const ranking = withDistinctTitles(buildRanking(comparison, sources), experiments);
  if (!comparison.bestSteps) return ranking;
  const groups = ranking.groups.map((group) => ({
    ...group,
    rows: group.rows.filter((row) => row.isBestStep),
  }));
  return { ...ranking, groups };
}
