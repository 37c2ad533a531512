// What can be said across the problems of a study.
import { equation, GAMMA } from '../../../src-shared/figures/labels.ts';
import type { Remedy } from '../../../src-shared/text/messages.ts';
import { problemTableOf, type RankingGroup } from '../../../src-shared/figures/ranking.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import {
  joinText,
  numberFormula,
  numberText,
  rich,
  type RichText,
} from '../../../src-shared/text/rich-text.ts';
import { countDistinct, groupBy, type Member } from '../members.ts';
import { finishedOf } from '../samples.ts';
import { finalOf, medianOf } from './performance.ts';
import { edgeOf } from './findings.ts';

/** Which methods and θ values are most often among the best. */
export function tallyNotes(groups: RankingGroup[]): RichText[] {
  const { columns, rows } = problemTableOf(groups);
  const most = Math.max(...columns.map(({ wins }) => wins));
  if (rows.length < 2 || columns.length < 2 || !most) return [];
  const names = columns.filter(({ wins }) => wins === most).map(({ label }) => label);
  const last = names.pop() ?? '';
  const subject = names.length ? rich`${joinText(names)} and ${last} are each` : rich`${last} is`;
  const steps = groups.every(({ isTuned }) => isTuned)
    ? 'At tuned steps'
    : 'At the steps given, which are not all tuned';
  return [rich`${steps}, ${subject} best or tied with the best on ${most} of ${rows.length} problems.`];
}

/** The offers that every problem has, if the problems belong to one study. */
export function commonOffers(groups: RankingGroup[], winners: Member[]): Remedy[] {
  const sweeps = countDistinct(winners, ({ experiment }) =>
    JSON.stringify({ ...experiment.sweep, name: '', problem: '' }),
  );
  if (groups.length < 2 || sweeps > 1) return [];
  return groups[0].offers.filter((offer) => groups.every(({ offers }) => offers.includes(offer)));
}

function lowestTestLoss(winners: Member[]): RichText[] {
  const results = winners
    .map((member) => {
      const { problem } = member.experiment.sweep;
      const samples = finishedOf(member, 'testLoss', 'epochs');
      return {
        l2: problem.kind === 'linear' ? Number(problem.l2) : NaN,
        loss: medianOf(samples.map(finalOf)),
      };
    })
    .filter(({ loss }) => Number.isFinite(loss.value))
    .sort((a, b) => a.loss.value - b.loss.value);
  if (results.length < 2) return [];
  const [best, next] = results;
  const digits = [3, 4, 5].find(
    (count) => formatNumber(best.loss.value, count) !== formatNumber(next.loss.value, count),
  );
  const [[lowest, γ], [second, otherΓ]] = [best, next].map(({ loss, l2 }) => [
    numberText(loss.value, digits ?? 6),
    equation(GAMMA, numberFormula(l2)),
  ]);
  const edge = edgeOf(
    best.l2,
    results.map(({ l2 }) => l2),
  );
  const sentences = [
    rich`On ${winners[0].experiment.dataset}, ${γ} ends with the lowest test loss, ${lowest}, against ${second} for ${otherΓ}.`,
    best.loss.high >= next.loss.low && best.loss.high < Infinity
      ? 'The seeds cannot tell the two apart.'
      : '',
    edge && best.l2 > 0 ? `It is the ${edge} γ tried.` : '',
  ];
  return [joinText(sentences, ' ')];
}

/** For problems that differ in γ alone, the γ whose best series ends with the lowest test loss. */
export function testLossNotes(winners: Member[]): RichText[] {
  const families = groupBy(winners, ({ experiment: { sweep, facts } }) =>
    JSON.stringify([facts.datasetHash, facts.testHash, { ...sweep.problem, l2: 0, dataset: '', test: '' }]),
  );
  return [...families.values()].flatMap(lowestTestLoss);
}
