// What can be said across the problems of a study.
import type { Offer } from '../../../src-shared/figures/offers.ts';
import { problemTableOf } from '../../../src-shared/figures/problem-table.ts';
import type { RankingGroup } from '../../../src-shared/figures/ranking.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { countDistinct, groupBy, type Member } from '../members.ts';
import { finishedOf } from '../samples.ts';
import { finalOf, medianOf } from './measures.ts';
import { edgeOf } from './scope.ts';

/** Which methods and θ values are most often among the best. */
export function tallyNotes(groups: RankingGroup[]): string[] {
  const { columns, rows } = problemTableOf(groups);
  const most = Math.max(...columns.map(({ wins }) => wins));
  if (rows.length < 2 || columns.length < 2 || !most) return [];
  const names = columns.filter(({ wins }) => wins === most).map(({ label }) => label);
  const last = names.pop();
  const subject = names.length ? `${names.join(', ')} and ${last} are each` : `${last} is`;
  const steps = groups.every(({ isTuned }) => isTuned)
    ? 'At tuned steps'
    : 'At the steps given, which are not all tuned';
  return [`${steps}, ${subject} best or tied with the best on ${most} of ${rows.length} problems.`];
}

/** What all problems offer, if they are those of one study. */
export function commonOffers(groups: RankingGroup[], winners: Member[]): Offer[] {
  const sweeps = countDistinct(winners, ({ experiment }) =>
    JSON.stringify({ ...experiment.sweep, name: '', problem: '' }),
  );
  if (groups.length < 2 || sweeps > 1) return [];
  return groups[0].offers.filter((offer) => groups.every(({ offers }) => offers.includes(offer)));
}

function lowestTestLoss(winners: Member[]): string[] {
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
    formatNumber(loss.value, digits ?? 6),
    formatNumber(l2),
  ]);
  const edge = edgeOf(
    best.l2,
    results.map(({ l2 }) => l2),
  );
  const sentences = [
    `On ${winners[0].experiment.dataset}, γ = ${γ} ends with the lowest test loss, ${lowest}, against ${second} for γ = ${otherΓ}.`,
    best.loss.high >= next.loss.low && best.loss.high < Infinity && 'The seeds cannot tell the two apart.',
    edge && best.l2 > 0 && `It is the ${edge} γ tried.`,
  ];
  return [sentences.filter(Boolean).join(' ')];
}

/** For problems that differ in γ alone, the γ whose best series ends with the lowest test loss. */
export function testLossNotes(winners: Member[]): string[] {
  const families = groupBy(winners, ({ experiment: { sweep, facts } }) =>
    JSON.stringify([facts.datasetHash, facts.testHash, { ...sweep.problem, l2: 0, dataset: '', test: '' }]),
  );
  return [...families.values()].flatMap(lowestTestLoss);
}
