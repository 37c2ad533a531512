// What a conclusion says about how the steps and settings were chosen, and whether better ones may have been missed.
import { stepValue } from '../../../src-shared/figures/identity.ts';
import { stepName, type StepName } from '../../../src-shared/figures/labels.ts';
import {
  choiceOf,
  givesStep,
  hasTunedSettings,
  originOf,
  originsOf,
} from '../../../src-shared/figures/origins.ts';
import { descriptionOf, methodId, takesStep, type Method } from '../../../src-shared/methods/methods.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { isTunedStep, parseStep } from '../../../src-shared/sweeps/expressions.ts';
import { candidateKey, candidatesOf, methodsOf, stepsOf } from '../../../src-shared/sweeps/plan.ts';
import { seriesKey, type SeriesSpec } from '../../../src-shared/sweeps/run.ts';
import { joinText, plainText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import { groupBy } from '../members.ts';
import { costText, listText, stating, toleranceText, type Finding } from './findings.ts';

/** A series, and the sweep that it is from. */
export interface SeriesInSweep {
  series: SeriesSpec;
  experiment: Pick<Experiment, 'sweep' | 'facts'> & Partial<Pick<Experiment, 'id' | 'tunedSteps'>>;
}

/** The series of each experiment, method and θ, in the order given. */
function stepsByCandidate<Item extends SeriesInSweep>(items: Item[]): Item[][] {
  return [...groupBy(items, (one) => `${one.experiment.id} ${candidateKey(one.series)}`).values()];
}

/** The best step of each experiment, method and θ, given series that are ranked. */
export function bestSteps<Item extends SeriesInSweep>(ranked: Item[]): Item[] {
  return stepsByCandidate(ranked).map(([best]) => best);
}

/** Best first. */
type Ranked = SeriesInSweep[];

/** For a method that takes a step. */
export function stepOf({ series, experiment: { sweep, facts } }: SeriesInSweep, digits = 3): StepName {
  const written = sweep.methods.flatMap((method) => stepsOf(method, sweep));
  const isOverL = written.some((step) => parseStep(step)?.unit !== '1');
  return stepName(stepValue(series.step, facts.L, digits, isOverL));
}

const withSteps = (ranked: Ranked): Ranked => ranked.filter(({ series }) => takesStep(series.method));

const isShared = (stepping: Ranked): boolean => new Set(stepping.map(({ series }) => series.step)).size === 1;

const hasTuned = (steps: Ranked): boolean => steps.some(choiceOf);

export const areTuned = (ranked: Ranked): boolean => stepsByCandidate(withSteps(ranked)).every(hasTuned);

/** "for the tolerance 1e-4", "for the best result after 10 epochs". Empty for an old experiment that may have been extended since. */
function aimText(one: SeriesInSweep): RichText {
  const { tolerance, epochs, passes } = choiceOf(one)?.goal ?? { tolerance: one.experiment.sweep.tolerance };
  if (tolerance) return rich`for the tolerance ${toleranceText(tolerance)}`;
  return epochs ? rich`for the best result after ${costText(epochs, passes ? 'passes' : 'epochs', 6)}` : '';
}

/** The settings of a series that a search chose, each with all the values that it chose from. */
function tunedSettings(one: SeriesInSweep): { key: string; value: unknown; tried: unknown[] }[] {
  const { entry, tuned } = originOf(one);
  const valueOf = (method: Method, key: string): unknown =>
    ((method.name === 'file' ? method.settings : method) as Record<string, unknown> | undefined)?.[key];
  return Object.keys(tuned).map((key) => ({
    key,
    value: valueOf(one.series.method, key),
    tried: methodsOf({ ...one.experiment.sweep, methods: [entry] }, one.experiment.facts).map((method) =>
      valueOf(method, key),
    ),
  }));
}

/** Whether a tuned setting of a series is the smallest or largest of three or more. */
export function settingEdges(one: SeriesInSweep, name: RichText): Finding[] {
  return tunedSettings(one).flatMap(({ key, value, tried }) => {
    const edge =
      typeof value === 'number' && value !== 0 && new Set(tried).size > 2 && edgeOf(value, tried.map(Number));
    return edge ? { text: edgeText(rich`value of “${key}” for ${name}`, edge) } : [];
  });
}

/** Whether the steps were tuned for something other than reaching `tolerance` within the runs' length. */
export function otherGoal(ranked: Ranked, tolerance: number): Finding[] {
  const isOther = (one: SeriesInSweep): boolean => {
    const tuned = choiceOf(one);
    const { sweep } = one.experiment;
    const goal = tuned?.goal ?? sweep;
    // A step that did not get to the tolerance in the tuning was chosen by where it was at the end.
    const wasShort = tuned?.cost === undefined && goal.epochs < sweep.epochs && !sweep.automatic?.passes;
    return Boolean(tuned) && (goal.tolerance !== tolerance || wasShort);
  };
  const other = ranked.find(isOther);
  if (!other) return [];
  const goal = choiceOf(other)?.goal;
  const aim =
    goal?.tolerance === tolerance
      ? rich`on runs of ${costText(goal.epochs, goal.passes ? 'passes' : 'epochs', 6)}`
      : aimText(other);
  const which = ranked.filter(choiceOf).every(isOther) ? 'The' : 'Some';
  const text = rich`${which} methods were tuned ${aim || 'for the end of the runs'}, so other settings may reach the tolerance ${toleranceText(tolerance)} sooner.`;
  return [{ text, offer: 'retune', isWeighty: stepsByCandidate(ranked).length > 1 }];
}

/** "For each θ, the step size was tuned for the tolerance 1e-4." */
function tunedText(ranked: Ranked): RichText {
  const stepping = withSteps(ranked);
  const aims = groupBy(ranked.filter(choiceOf).map(aimText), plainText);
  const aim = joinText(
    [...aims.values()].map(([first]) => first),
    ' or ',
  );
  const keys = [...new Set(ranked.flatMap(tunedSettings).map(({ key }) => key))];
  if (!stepping.length && !keys.length) return '';
  const settings = keys.length
    ? rich`${keys.length > 1 ? 'settings' : 'setting'} ${listText(keys.map((key) => `“${key}”`))}`
    : '';
  const isSeveral = stepsByCandidate(stepping).length > 1;
  const steps = isSeveral && keys.length ? 'step sizes' : 'step size';
  const what = joinText([stepping.length ? steps : '', settings], ' and the ');
  const verb = Math.min(stepping.length, 1) + keys.length > 1 ? 'were' : 'was';
  const isOneMethod = stepping.every(
    ({ series }) => methodId(series.method) === methodId(stepping[0].series.method),
  );
  const each = isSeveral && !keys.length ? `For each ${isOneMethod ? 'θ' : 'method'}, the` : 'The';
  const same =
    isShared(stepping) && !keys.length && stepping.length === ranked.length
      ? rich`: ${stepOf(stepping[0]).label}`
      : '';
  return rich`${joinText([each, what, verb, 'tuned', aim], ' ')}${same}.`;
}

/** What to say of steps that the user gave. `isAlone` is set if the ranking has only one method and θ. */
function givenSteps(stepping: Ranked, isAlone: boolean): Finding {
  const candidates = stepsByCandidate(stepping);
  if (isShared(stepping) && !stepping.some(choiceOf)) {
    const { label } = stepOf(stepping[0]);
    const text =
      candidates.length === 1
        ? rich`The step size ${label} was not tuned.`
        : rich`The same step size, ${label}, was used throughout, which may favour some methods over others.`;
    return { text, offer: 'tune-steps', isWeighty: !isAlone };
  }
  const counts = new Set(candidates.map(({ length }) => length));
  if (counts.has(1))
    return {
      text: 'Not every step size was tuned, which may favour some methods over others.',
      offer: 'tune-steps',
      isWeighty: true,
    };
  const tried = counts.size === 1 ? `${[...counts][0]} step sizes` : 'step sizes';
  return {
    text: `${candidates.length === 1 ? 'The result uses' : 'Each method uses'} the best of the ${tried} that were tried.`,
  };
}

/** How the steps were chosen, and which methods have none. */
export function stepsFinding(ranked: Ranked): Finding {
  const finding = areTuned(ranked)
    ? { text: tunedText(ranked) }
    : givenSteps(withSteps(ranked), stepsByCandidate(ranked).length === 1);
  const titles = new Set(
    ranked.flatMap(({ series: { method } }) => (takesStep(method) ? [] : descriptionOf(method).title)),
  );
  const without = titles.size
    ? rich`${listText([...titles])} ${titles.size > 1 ? 'have' : 'has'} no step size to tune.`
    : '';
  return { ...finding, text: joinText([finding.text, without], ' ') };
}

/** The entries of the sweep's `methods` that came to this series, by tuning or as they were written. */
function entriesOf(one: SeriesInSweep): Method[] {
  const { sweep, facts, tunedSteps = [] } = one.experiment;
  const chosen = tunedSteps.filter((choice) => seriesKey(choice) === seriesKey(one.series)).map(candidateKey);
  const origins = originsOf(one).filter((origin) => {
    const steps = stepsOf(origin.entry, sweep);
    if (!hasTunedSettings(origin) && steps.some((step) => givesStep(step, one))) return true;
    if (!hasTunedSettings(origin) && !steps.some(isTunedStep)) return false;
    const candidates = candidatesOf({ ...sweep, methods: [origin.entry] }, facts);
    return candidates.some((candidate) => chosen.includes(candidateKey(candidate)));
  });
  return [...new Set(origins.map(({ entry }) => entry))];
}

/** Entries that tuning has made equal run as one series, so the others would seem to be missing. */
export function mergedEntries(one: SeriesInSweep, name: RichText): Finding[] {
  const entries = choiceOf(one) ? entriesOf(one) : [];
  if (entries.length < 2) return [];
  const which = entries.every(({ label }) => label)
    ? listText(entries.map(({ label }) => `“${label}”`))
    : `${entries.length} of the listed methods`;
  return stating(
    rich`After tuning, ${which} have the same settings, so they are shown as one series: ${name}`,
  );
}

type Edge = 'smallest' | 'largest';

/** "The best θ is at the upper end of the values tried, so a larger one may be better." */
export function edgeText(what: RichText, edge: Edge): RichText {
  const [end, beyond] = edge === 'largest' ? ['upper', 'larger'] : ['lower', 'smaller'];
  return rich`The best ${what} is at the ${end} end of the values tried, so a ${beyond} one may be better.`;
}

export function edgeOf(value: number, tried: number[]): Edge | undefined {
  if (tried.every((other) => other === value)) return undefined;
  if (tried.every((other) => other >= value)) return 'smallest';
  return tried.every((other) => other <= value) ? 'largest' : undefined;
}

/** Whether the best step of a series' method and θ is the smallest or largest tried. */
export function stepEdge(member: SeriesInSweep, ranked: Ranked, name: RichText): Finding[] {
  const steps = stepsByCandidate(ranked).find((own) => own.includes(member)) ?? [];
  const tried = steps.map(({ series }) => series.step);
  const edge = hasTuned(steps) ? choiceOf(member)?.edge : edgeOf(member.series.step, tried);
  if (!edge || !takesStep(member.series.method)) return [];
  const text = edgeText(rich`step size of ${name}`, edge);
  return [hasTuned(steps) ? { text } : { text, offer: 'tune-steps' }];
}

/** Whether the best series has the smallest or largest θ that was tried with its method. */
export function thetaEdge(ranked: Ranked): Finding[] {
  const { method, theta } = ranked[0].series;
  const tried = ranked.flatMap(({ series }) =>
    methodId(series.method) === methodId(method) ? (series.theta ?? []) : [],
  );
  const edge = theta !== null && edgeOf(theta, tried);
  return edge ? [{ text: edgeText('θ', edge) }] : [];
}
