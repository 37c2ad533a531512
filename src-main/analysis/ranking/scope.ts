// What a conclusion rests on, and where it ends: the steps, the edges of what was tried, and the data's scale.
import { stepLabel } from '../../../src-shared/figures/labels.ts';
import type { Finding } from '../../../src-shared/figures/offers.ts';
import { methodId } from '../../../src-shared/methods/methods.ts';
import { parseStep } from '../../../src-shared/sweeps/expressions.ts';
import { stepsOf, type TunedStep } from '../../../src-shared/sweeps/plan.ts';
import { seriesKey } from '../../../src-shared/sweeps/run.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { stepsByCandidate, type Entry } from './candidates.ts';

/** No dataset with features of size 1 comes near this L. */
const LARGE_L = 1e4;

/** Best first. */
type Ranked = { member: Entry }[];

export const formatTolerance = (tolerance: number): string =>
  formatNumber(tolerance, 6).replace(/^0\.001$/, '1e-3');

export function stepOf({ series, experiment: { sweep, facts } }: Entry, digits = 3): string {
  const written = sweep.methods.flatMap((method) => stepsOf(method, sweep));
  return stepLabel(
    series.step,
    facts.L,
    digits,
    written.some((step) => parseStep(step)?.unit !== '1'),
  );
}

function tuningOf({ series, experiment }: Entry): TunedStep | undefined {
  return experiment.tunedSteps?.find((tuned) => seriesKey(tuned) === seriesKey(series));
}

const hasTuned = (steps: Ranked): boolean => steps.some(({ member }) => tuningOf(member));

export const areTuned = (ranked: Ranked): boolean => stepsByCandidate(ranked).every(hasTuned);

/** Which steps were compared. */
export function stepsFinding(ranked: Ranked): Finding {
  const candidates = stepsByCandidate(ranked);
  const [{ member }] = ranked;
  const isAlone = candidates.length === 1;
  const isShared = ranked.every((other) => other.member.series.step === member.series.step);
  if (areTuned(ranked)) {
    const { tolerance, epochs } = member.experiment.sweep;
    const goal = tolerance ? `for ${formatTolerance(tolerance)}` : `to get furthest in ${epochs} epochs`;
    const same = isShared ? `: ${stepOf(member)}` : '';
    return { text: `${isAlone ? 'Its step was' : 'Each has its own step,'} tuned ${goal}${same}.` };
  }
  if (isShared) {
    const text = isAlone
      ? `It ran at ${stepOf(member)}.`
      : `All share the step ${stepOf(member)}, which may suit some better than others.`;
    return { text, offer: 'tune-steps' };
  }
  const counts = new Set(candidates.map(({ length }) => length));
  if (counts.has(1))
    return { text: 'The steps are those given, and not all are tuned.', offer: 'tune-steps' };
  const tried = counts.size === 1 ? `${[...counts][0]} steps` : 'steps';
  return { text: `${isAlone ? 'It' : 'Each'} is taken at the best of the ${tried} tried.` };
}

export function edgeOf(value: number, tried: number[]): 'smallest' | 'largest' | undefined {
  if (tried.every((other) => other === value)) return undefined;
  if (tried.every((other) => other >= value)) return 'smallest';
  return tried.every((other) => other <= value) ? 'largest' : undefined;
}

/** Whether the best step of a series' method and θ is the smallest or largest tried. `name` is its subject. */
export function stepEdge(member: Entry, ranked: Ranked, name: string): Finding[] {
  const steps = stepsByCandidate(ranked).find((own) => own.some((one) => one.member === member)) ?? [];
  const edge = hasTuned(steps)
    ? tuningOf(member)?.edge
    : edgeOf(
        member.series.step,
        steps.map((one) => one.member.series.step),
      );
  if (!edge) return [];
  const text = `${name} step is the ${edge} tried, so a better one may lie beyond.`;
  return [hasTuned(steps) ? { text } : { text, offer: 'tune-steps' }];
}

/** Whether the best series has the smallest or largest θ that was tried with its method. */
export function thetaEdge(ranked: Ranked): Finding[] {
  const { method, theta } = ranked[0].member.series;
  const tried = ranked.flatMap(({ member: { series } }) =>
    methodId(series.method) === methodId(method) ? (series.theta ?? []) : [],
  );
  const edge = theta !== null && edgeOf(theta, tried);
  return edge ? [{ text: `The best θ is the ${edge} tried.` }] : [];
}

export function scaleFinding({ sweep: { problem }, facts }: Entry['experiment']): Finding[] {
  if (problem.kind !== 'linear' || facts.L - Number(problem.l2) < LARGE_L) return [];
  if (problem.scaleFeatures || problem.standardizeFeatures || problem.normalizeRows) return [];
  const text = `The features’ scale holds the runs back: it makes L = ${formatNumber(facts.L, 2)}, and so the steps tiny.`;
  return [{ text, offer: 'scale-features' }];
}
