// What can be said across the problems of a study.
import { gammaText } from '../../../src-shared/figures/names.ts';
import type { Remedy } from '../../../src-shared/text/messages.ts';
import { problemTableOf, type RankingGroup, type RankingRow } from '../../../src-shared/figures/ranking.ts';
import { isComparison } from '../../../src-shared/sweeps/set-up.ts';
import { asWritten } from '../../../src-shared/sweeps/sweep.ts';
import { countOf, formatNumber } from '../../../src-shared/text/numbers.ts';
import { joinText, numberText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import { countDistinct, groupBy, type Member } from '../members.ts';
import { geometricInterval } from '../statistics.ts';
import { edgeOf, edgeText } from './choices.ts';
import { listText } from './findings.ts';
import type { RankedSeries } from './no-winner.ts';
import { finalMedian } from './test-results.ts';

/**
 * Names the method and θ with the lowest geometric mean of its cost over the best. A problem on which nothing has
 * converged, or a method was cut off, is left out. A method that fails on some of the others ranks below those that do not.
 */
export function headlineOf(groups: RankingGroup[]): RichText | null {
  const { columns, rows } = problemTableOf(groups);
  if (rows.length < 2 || columns.length < 2) return null;
  const isOpen = (cell: RankingRow | null): boolean => cell?.verdict === 'undecided' && !cell.cost;
  const decided = rows.filter(({ group, cells }) => group.best?.passes && !cells.some(isOpen));
  const reasons = groups.some(({ best }) => best?.passes === 0)
    ? 'the methods could not all be ranked'
    : 'nothing has converged, or the runs of a method ended too soon';
  const leftOut = rows.length - decided.length;
  if (leftOut > decided.length)
    return `There is no overall winner, because on ${decided.length ? `${leftOut} of the ${rows.length} problems` : 'every problem'} ${reasons}.`;
  const [first, second] = columns
    .map(({ title: label, clearWins }, at) => {
      const ratios = decided.flatMap(({ group, cells: { [at]: cell } }) =>
        cell?.cost && !cell.isUnconverged && cell.verdict !== 'unstable'
          ? cell.cost.value / (group.rows[0].cost?.value ?? NaN)
          : [],
      );
      return {
        label,
        clearWins,
        solved: ratios.length,
        mean: geometricInterval(Float64Array.from(ratios)).value,
      };
    })
    .sort((a, b) => b.solved - a.solved || a.mean - b.mean);
  const digits = [3, 4].find((count) => formatNumber(first.mean, count) !== formatNumber(second.mean, count));
  const factor = (mean: number): string => `${formatNumber(mean, digits)}×`;
  const isAlwaysBest = first.mean === 1 && second.mean !== 1 && decided.length > 1;
  const solvesAll = first.solved === decided.length;
  const problems = solvesAll
    ? `the ${countOf(decided.length, 'problem')}`
    : `the ${first.solved} of the ${decided.length} problems that it solves`;
  const isAlone = second.solved < first.solved;
  const runnerUp = isAlone ? '' : rich`, and ${second.label} needs ${factor(second.mean)}`;
  const sentences = isAlwaysBest
    ? [
        rich`${first.label} has the lowest median work on each of ${problems}.`,
        isAlone
          ? ''
          : rich`${second.label} is next, with ${factor(second.mean)} as much work (geometric mean).`,
      ]
    : [
        rich`${first.label} needs the least work overall.`,
        rich`As a geometric mean over ${problems}, it needs ${factor(first.mean)} the work of each problem’s fastest method${runnerUp}.`,
      ];
  return joinText(
    [
      ...sentences,
      first.clearWins < (isAlwaysBest ? first.solved : 1)
        ? rich`${first.label} is the clear winner on ${first.clearWins ? `only ${first.clearWins}` : 'none'} of these problems.`
        : '',
      isAlone ? 'No other method solves as many problems.' : '',
      leftOut
        ? `${countOf(leftOut, 'more problem is', 'more problems are')} left out, because ${reasons}.`
        : '',
      groups.every(({ isTuned }) => isTuned)
        ? ''
        : 'This holds for the step sizes that were given, which were not all tuned.',
    ],
    ' ',
  );
}

/** For the problems of one study: the offers that they all have, or a comparison where each needs another change. */
export function commonOffers(groups: RankingGroup[], leaders: Member[]): Remedy[] {
  const sweeps = countDistinct(leaders, ({ experiment }) =>
    JSON.stringify({ ...asWritten(experiment.sweep), name: '', problem: '' }),
  );
  if (groups.length < 2 || sweeps > 1) return [];
  const shared = groups[0].offers.filter((offer) => groups.every(({ offers }) => offers.includes(offer)));
  const isStuck = shared.length === 0 && groups.some(({ verdict }) => verdict === 'unconverged');
  return isStuck && !isComparison(leaders[0].experiment.sweep) ? ['compare'] : shared;
}

function lowestTestLoss(leaders: RankedSeries[]): RichText[] {
  const results = leaders
    .map((leader) => {
      const { problem } = leader.experiment.sweep;
      const l2 = problem.kind === 'linear' ? Number(problem.l2) : NaN;
      return {
        l2,
        gamma: gammaText(leader.experiment),
        loss: finalMedian(leader, 'testLoss'),
        hasConverged: leader.hasConverged,
      };
    })
    .filter(({ loss }) => Number.isFinite(loss.value))
    .sort((a, b) => a.loss.value - b.loss.value);
  if (results.length < 2) return [];
  const { dataset } = leaders[0].experiment;
  // Stopping early regularises too, so a run that has not converged shows the test loss of a larger γ than its own.
  const early = results.filter(({ hasConverged }) => !hasConverged).map(({ gamma }) => gamma);
  if (early.length)
    return [
      rich`On ${dataset}, the best γ cannot be chosen, because the runs for ${listText(early)} have not converged.`,
    ];
  const [best, next] = results;
  const digits = [3, 4, 5].find(
    (count) => formatNumber(best.loss.value, count) !== formatNumber(next.loss.value, count),
  );
  const [[lowest, γ], [second, otherΓ]] = [best, next].map(({ loss, gamma }) => [
    numberText(loss.value, digits ?? 6),
    gamma,
  ]);
  const edge = edgeOf(
    best.l2,
    results.map(({ l2 }) => l2),
  );
  const sentences = [
    rich`On ${dataset}, ${γ} ends with the lowest test loss, ${lowest}, against ${second} for ${otherΓ}.`,
    best.loss.high >= next.loss.low && best.loss.high < Infinity
      ? 'The two test losses do not differ significantly.'
      : '',
    edge && best.l2 > 0 ? edgeText('γ', edge) : '',
  ];
  return [joinText(sentences, ' ')];
}

/** For problems that differ in γ alone, the γ whose best series ends with the lowest test loss. */
export function testLossNotes(leaders: RankedSeries[]): RichText[] {
  const families = groupBy(leaders, ({ experiment: { sweep, facts } }) =>
    JSON.stringify([facts.datasetHash, facts.testHash, { ...sweep.problem, l2: 0, dataset: '', test: '' }]),
  );
  return [...families.values()].flatMap(lowestTestLoss);
}
