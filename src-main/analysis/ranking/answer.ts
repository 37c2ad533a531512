// The opening of a conclusion that has a winner: which series is the fastest, by how much, and whether that is clear.
import { mustStayDown } from '../../../src-shared/sweeps/sweep.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { numberText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import { bestSteps } from './choices.ts';
import {
  costText,
  fullCostText,
  goalText,
  isUnproven,
  leadOver,
  listText,
  namePhrase,
  shortfallOf,
  TIES,
  type Finding,
} from './findings.ts';
import { isPassedOver, type Contest, type RankedSeries } from './no-winner.ts';
import { differenceOf, isCutOff, spentBy } from './performance.ts';

export type Namer = (one: RankedSeries) => RichText;

export const nameOf: Namer = ({ names }) => namePhrase(names);
export const methodOf: Namer = ({ names: [series, , experiment] }) =>
  namePhrase([series, undefined, experiment]);

/** What an answer is about: each method and θ at its best step, or the steps themselves if there is only one method. */
export function contendersOf(ranked: RankedSeries[]): { contenders: RankedSeries[]; name: Namer } {
  const candidates = bestSteps(ranked);
  return candidates.length > 1
    ? { contenders: candidates, name: methodOf }
    : { contenders: ranked, name: nameOf };
}

/** What the best series is compared with: SAGA, as the usual choice, or else the runner-up. */
export function rivalOf([best, ...others]: RankedSeries[]): RankedSeries | undefined {
  const isSaga = ({ series, experiment }: RankedSeries): boolean =>
    series.method.name === 'svag' && series.theta === experiment.facts.n;
  return (isSaga(best) ? undefined : others.find(isSaga)) ?? others[0];
}

/** "SAG diverges", "SAG and SGD diverge"; undefined without a subject. */
export function saying(
  subjects: RankedSeries[],
  one: string,
  many: string,
  name = nameOf,
): RichText | undefined {
  if (!subjects.length) return undefined;
  return rich`${listText(subjects.map(name))} ${subjects.length > 1 ? many : one}`;
}

/** Whether the runs were stopped at the tolerance before they could show that they stay below it. */
export function mayHaveDipped(best: RankedSeries): boolean {
  const { sweep } = best.experiment;
  return !mustStayDown(sweep) && isUnproven(best, sweep.pointsPerEpoch);
}

/** "θ = 0.1n is 1.5× faster than SAGA (95% CI 1.3–1.6): it reaches ‖∇F(x)‖ ≤ 1e-6 in 20 epochs, and SAGA in 30". */
function resultClause(contest: Contest, name: Namer, rival?: RankedSeries): RichText {
  const { ranked, unit } = contest;
  const [best] = ranked;
  // On a grid of steps, the best step is half of the answer.
  const winner = bestSteps(ranked).length < ranked.length ? nameOf(best) : name(best);
  const goal = goalText(contest);
  const lead = rival && leadOver(rival, name(rival), best);
  if (lead && rival.outcome === 'reached') {
    const [own, other] = [best.cost.value, rival.cost.value];
    // With two digits, costs below 10 or close together would not match their ratio.
    const digits = own < 10 || formatNumber(own, 2) === formatNumber(other, 2) ? 3 : 2;
    return rich`${winner} is ${lead}: it reaches ${goal} in ${fullCostText(own, unit, digits)}, and ${name(rival)} in ${numberText(other, digits)}`;
  }
  const result = rich`${winner} ${mayHaveDipped(best) ? 'first reaches' : 'reaches'} ${goal} in ${fullCostText(best.cost.value, unit)}`;
  if (!rival || rival.outcome === 'reached' || rival.outcome === 'growing' || isCutOff(rival, best))
    return result;
  if (lead && rival.outcome === 'falling') return rich`${result}, ${lead}, which ${shortfallOf(rival)}`;
  return rich`${result}, while ${name(rival)} ${shortfallOf(rival)}`;
}

/** The answer without its last full stop, and whether any contender may be as fast as the best. */
export function verdictOf(contest: Contest): Finding & { isClear: boolean } {
  const { contenders, name } = contendersOf(contest.ranked);
  const [best, ...others] = contenders;
  const rival = rivalOf(contenders);
  const steady = others.filter(({ diverged }) => !diverged);
  const tied = steady.filter(
    (one) => !isPassedOver(one, contest) && one.outcome === 'reached' && differenceOf(one, best) !== 'slower',
  );
  const short = steady.filter(
    (one) => isCutOff(one, best) || (one.outcome === 'falling' && differenceOf(one, best) === 'tied'),
  );
  if (short.length) {
    const cutOff =
      short.length > 1
        ? 'ended sooner than that'
        : rich`ended after only ${costText(spentBy(short[0]), contest.unit)}`;
    const ends = short.every((one) => isCutOff(one, best)) ? cutOff : 'ended too soon for a comparison';
    const text = rich`${resultClause(contest, name)}, but the runs of ${listText(short.map(name))} ${ends}`;
    return { text, offer: 'more-epochs', isClear: false };
  }
  if (!tied.length) return { text: resultClause(contest, name, rival), isClear: true };

  const differences = tied.map((one) => differenceOf(one, best));
  const reason = (['undecided', 'tied', 'sooner', 'coarse'] as const).find((one) =>
    differences.includes(one),
  );
  const tie = rich`${listText([best, ...tied].map(name))} ${TIES[reason ?? 'negligible'] ?? TIES.tied ?? ''}`;
  const isSagaSlower = rival && !tied.includes(rival) && rival.outcome === 'reached';
  const offer =
    reason === 'coarse' && !best.experiment.sweep.automatic?.pointsPerEpoch ? 'more-points' : undefined;
  return {
    text: rich`${tie}. ${resultClause(contest, name, isSagaSlower ? rival : undefined)}`,
    offer,
    isClear: false,
  };
}
