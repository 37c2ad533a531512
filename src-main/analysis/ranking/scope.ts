// The limits of a conclusion: which steps were compared, the edges of what was tried, and the data's scale.
import { stepValue } from '../../../src-shared/figures/identity.ts';
import { stepName, type StepName } from '../../../src-shared/figures/labels.ts';
import { methodId } from '../../../src-shared/methods/methods.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { parseStep } from '../../../src-shared/sweeps/expressions.ts';
import { candidateKey, stepsOf, type TunedStep } from '../../../src-shared/sweeps/plan.ts';
import { seriesKey, type SeriesSpec } from '../../../src-shared/sweeps/run.ts';
import {
  formula,
  joinFormulas,
  numberFormula,
  rich,
  type RichText,
} from '../../../src-shared/text/rich-text.ts';
import { groupBy } from '../members.ts';
import { toleranceText, type Statement } from './phrases.ts';

/** A series, and the sweep that it is from. */
export interface SeriesInSweep {
  series: SeriesSpec;
  experiment: Pick<Experiment, 'sweep' | 'facts'> & Partial<Pick<Experiment, 'id' | 'tunedSteps'>>;
}

/** The series of each experiment, method and θ, in the order given. */
export function stepsByCandidate<Item extends { member: SeriesInSweep }>(items: Item[]): Item[][] {
  return [
    ...groupBy(items, ({ member }) => `${member.experiment.id} ${candidateKey(member.series)}`).values(),
  ];
}

/** The best step of each experiment, method and θ, given series that are ranked. */
export function bestSteps<Item extends { member: SeriesInSweep }>(ranked: Item[]): Item[] {
  return stepsByCandidate(ranked).map(([best]) => best);
}

/** No dataset with features of size 1 comes near this L. */
const LARGE_L = 1e4;

/** Best first. */
type Ranked = { member: SeriesInSweep }[];

export function stepOf({ series, experiment: { sweep, facts } }: SeriesInSweep, digits = 3): StepName {
  const written = sweep.methods.flatMap((method) => stepsOf(method, sweep));
  const isOverL = written.some((step) => parseStep(step)?.unit !== '1');
  return stepName(stepValue(series.step, facts.L, digits, isOverL));
}

function tuningOf({ series, experiment }: SeriesInSweep): TunedStep | undefined {
  return experiment.tunedSteps?.find((tuned) => seriesKey(tuned) === seriesKey(series));
}

const hasTuned = (steps: Ranked): boolean => steps.some(({ member }) => tuningOf(member));

export const areTuned = (ranked: Ranked): boolean => stepsByCandidate(ranked).every(hasTuned);

/** Which steps were compared. */
export function stepsFinding(ranked: Ranked): Statement {
  const candidates = stepsByCandidate(ranked);
  const [{ member }] = ranked;
  const isAlone = candidates.length === 1;
  const isShared = ranked.every((other) => other.member.series.step === member.series.step);
  if (areTuned(ranked)) {
    const { tolerance, epochs } = member.experiment.sweep;
    const goal = tolerance ? rich`for ${toleranceText(tolerance)}` : `to get furthest in ${epochs} epochs`;
    const same = isShared ? rich`: ${stepOf(member).label}` : '';
    return { text: rich`${isAlone ? 'Its step was' : 'Each has its own step,'} tuned ${goal}${same}.` };
  }
  if (isShared) {
    const text = isAlone
      ? rich`It ran at ${stepOf(member).label}.`
      : rich`All share the step ${stepOf(member).label}, which may suit some better than others.`;
    return { text, offer: 'tune-steps' };
  }
  const counts = new Set(candidates.map(({ length }) => length));
  if (counts.has(1))
    return { text: 'The steps are those given, and not all are tuned.', offer: 'tune-steps' };
  const tried = counts.size === 1 ? `${[...counts][0]} steps` : 'steps';
  return { text: rich`${isAlone ? 'It' : 'Each'} is taken at the best of the ${tried} tried.` };
}

export function edgeOf(value: number, tried: number[]): 'smallest' | 'largest' | undefined {
  if (tried.every((other) => other === value)) return undefined;
  if (tried.every((other) => other >= value)) return 'smallest';
  return tried.every((other) => other <= value) ? 'largest' : undefined;
}

/** Whether the best step of a series' method and θ is the smallest or largest tried. `name` begins the sentence. */
export function stepEdge(member: SeriesInSweep, ranked: Ranked, name: RichText): Statement[] {
  const steps = stepsByCandidate(ranked).find((own) => own.some((one) => one.member === member)) ?? [];
  const edge = hasTuned(steps)
    ? tuningOf(member)?.edge
    : edgeOf(
        member.series.step,
        steps.map((one) => one.member.series.step),
      );
  if (!edge) return [];
  const text = rich`${name} step is the ${edge} tried, so a better one may lie beyond.`;
  return [hasTuned(steps) ? { text } : { text, offer: 'tune-steps' }];
}

/** Whether the best series has the smallest or largest θ that was tried with its method. */
export function thetaEdge(ranked: Ranked): Statement[] {
  const { method, theta } = ranked[0].member.series;
  const tried = ranked.flatMap(({ member: { series } }) =>
    methodId(series.method) === methodId(method) ? (series.theta ?? []) : [],
  );
  const edge = theta !== null && edgeOf(theta, tried);
  return edge ? [{ text: rich`The best θ is the ${edge} tried.` }] : [];
}

export function scaleFinding({ sweep: { problem }, facts }: SeriesInSweep['experiment']): Statement[] {
  if (problem.kind !== 'linear' || facts.L - Number(problem.l2) < LARGE_L) return [];
  if (problem.scaleFeatures || problem.standardizeFeatures || problem.normalizeRows) return [];
  const text = rich`The features’ scale holds the runs back: it makes ${joinFormulas(formula('L = '), numberFormula(facts.L, 2))}, and so the steps tiny.`;
  return [{ text, offer: 'scale-features' }];
}
