import type { XUnit } from '../../../src-shared/figures/comparison.ts';
import type { Finding } from '../../../src-shared/figures/offers.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { groupBy } from '../members.ts';
import { bestSteps } from './candidates.ts';
import { nameOf, namesOf, type Contender } from './contender.ts';
import { DOUBTS, formatCost, isUnproven, leadOver, missesOf, shortfallOf } from './duel.ts';
import { failureFindings } from './failure.ts';
import { trendOfMost } from './measures.ts';
import { formatTolerance, scaleFinding, stepEdge, stepsFinding, thetaEdge } from './scope.ts';
import { standingOf, type Standing } from './showing.ts';
import { tighterFindings } from './tighter.ts';

/** The answer, and what a reader should know before relying on it. */
export interface Conclusion {
  answer: Finding[];
  caveats: Finding[];
}

/** Another method or θ at its best step: SAGA, which most would use otherwise, or else the runner-up. */
function rivalOf(ranked: Contender[]): Contender | undefined {
  const isSaga = ({ member: { series, experiment } }: Contender): boolean =>
    series.theta === experiment.facts.n;
  const [best, ...others] = bestSteps(ranked);
  return (isSaga(best) ? undefined : others.find(isSaga)) ?? others[0] ?? ranked[1];
}

function against(rival: Contender | undefined, best: Contender): string {
  if (!rival || rival.fate === 'growing') return '';
  const lead = leadOver(rival, nameOf(rival), best);
  if (rival.fate === 'reached') return lead && `, ${lead}`;
  if (lead && rival.fate === 'short') return `, ${lead}, which ${shortfallOf(rival)}`;
  return `, while ${nameOf(rival)} ${shortfallOf(rival)}`;
}

function saying(subjects: Contender[], one: string, many: string): Finding[] {
  return subjects.length
    ? [{ text: `${namesOf(subjects, 'and')} ${subjects.length > 1 ? many : one}.` }]
    : [];
}

/** A series that ends just short of the tolerance is not shown to be slower, and more epochs would tell. */
function doubtsOf([best, ...others]: Contender[]): Finding[] {
  const open = others.filter(({ fate, diverged }) => !diverged && (fate === 'reached' || fate === 'short'));
  return [...groupBy(open, (other) => (other.fate === 'short' ? 'short' : standingOf(other, best)))].flatMap(
    ([standing, group]): Finding | Finding[] => {
      if (standing !== 'short') return DOUBTS[standing as Standing]?.(namesOf(group, 'or')) ?? [];
      const near = group.filter((other) => standingOf(other, best) === 'tied');
      const text = `The runs end too soon to tell it from ${namesOf(near, 'or')}.`;
      return near.length ? { text, offer: 'more-epochs' } : [];
    },
  );
}

function unproven(best: Contender): Finding[] {
  const text = 'Its runs were stopped there, so they do not show that it stays down.';
  return isUnproven(best, best.member.experiment.sweep.pointsPerEpoch) ? [{ text, offer: 'run-on' }] : [];
}

function stall(best: Contender): Finding[] {
  const text = `It then stalls at ${formatNumber(best.final.value)}.`;
  return trendOfMost(best.samples) === 'stalled' ? [{ text }] : [];
}

/** The result in plain words. `ranked` has the best first. */
export function conclusionOf(ranked: Contender[], tolerance: number, unit: XUnit): Conclusion {
  const [best, ...others] = ranked;
  const { experiment } = best.member;
  const [name, goal, steps] = [nameOf(best), formatTolerance(tolerance), stepsFinding(ranked)];
  const withFate = (fate: Contender['fate']): Contender[] => others.filter((other) => other.fate === fate);
  const growth = saying(withFate('growing').reverse(), 'keeps growing', 'keep growing');
  const rival = best.fate === 'reached' ? rivalOf(ranked) : undefined;
  const divergence = saying(
    withFate('diverged').filter((one) => one !== rival),
    'diverges',
    'diverge',
  );
  if (best.fate !== 'reached') {
    const failure = failureFindings({ best, name, all: ranked, experiment, tolerance, noun: 'series' });
    if (best.fate === 'diverged' || best.fate === 'growing')
      return { answer: failure, caveats: [{ ...steps, offer: 'tune-steps' }] };
    return { answer: [...growth, ...divergence, ...failure], caveats: [steps] };
  }
  if (best.cost.value === 0)
    return {
      answer: [{ text: `The runs start at or below ${goal}. Choose a smaller tolerance.` }],
      caveats: [],
    };

  const doubt = unproven(best);
  const result = `${name} ${doubt.length ? 'touches' : 'reaches'} ${goal} in ${formatCost(best.cost.value, unit)}${against(rival, best)}.`;
  const isOtherCandidate = rival?.fate === 'reached' && bestSteps(ranked).includes(rival);
  return {
    answer: [...growth, { text: result }, ...missesOf(best), ...doubt, ...stall(best), ...doubtsOf(ranked)],
    caveats: [
      ...divergence,
      ...saying(
        withFate('reached').filter(({ diverged }) => diverged),
        'diverges on some seeds',
        'diverge on some seeds',
      ),
      ...scaleFinding(experiment),
      steps,
      ...stepEdge(best.member, ranked, 'The best'),
      ...(isOtherCandidate
        ? stepEdge(rival.member, ranked, `${nameOf({ label: [rival.label[0]] })}’s best`)
        : []),
      ...thetaEdge(ranked),
      ...tighterFindings(ranked, rival, tolerance),
    ],
  };
}
