// A series holds its settings as numbers, which differ from one problem to the next. Its name and its look must not, so
// they come from its origin: the entry of the sweep's `methods` that made it, and the values as that entry wrote them.
import { batchOf, methodId, takesTheta, type Method } from '../methods/methods.ts';
import { areGradients } from '../problems/operators.ts';
import { variantsOf, type Variant } from '../sweeps/entries.ts';
import type { Experiment } from '../sweeps/experiment.ts';
import { isTunedStep, type Expression } from '../sweeps/expressions.ts';
import {
  candidateKey,
  candidatesOf,
  constantsOf,
  resolveStep,
  resolveTheta,
  stepsOf,
  thetasOf,
  type Candidate,
  type TunedStep,
} from '../sweeps/plan.ts';
import { seriesKey } from '../sweeps/run.ts';
import { groupBy } from './groups.ts';

export interface Origin extends Omit<Variant, 'method'> {
  entry: Method;
  /** Absent for a method without θ, and for a θ that the sweep does not list. */
  theta?: Expression;
}

/** A series and its experiment. A candidate of a sweep that has not run will do too. */
export interface Planned {
  series: Candidate & { step?: number };
  experiment: Pick<Experiment, 'sweep' | 'facts'> & Partial<Pick<Experiment, 'tunedSteps'>>;
}

type Index = Map<string, Origin[]>;

/** A figure asks several times for each of up to thousands of series. */
const indexes = new WeakMap<Experiment['sweep'], { facts: Experiment['facts']; index: Index }>();

const placeOf = (method: Method, theta?: number | null): string => `${methodId(method)}|${theta ?? ''}`;

function indexOf({ sweep, facts }: Planned['experiment']): Index {
  const known = indexes.get(sweep);
  if (known?.facts === facts) return known.index;
  const all = sweep.methods.flatMap((entry) =>
    variantsOf(entry, constantsOf(sweep, facts))
      .flat()
      .flatMap(({ method, grid, tuned }) =>
        [undefined, ...(takesTheta(entry) ? thetasOf(entry, sweep) : [])].map((theta) => ({
          place: placeOf(method, theta === undefined ? null : resolveTheta(theta, facts.n, batchOf(method))),
          ...{ entry, grid, tuned, theta },
        })),
      ),
  );
  const index = groupBy(all, ({ place }) => place);
  indexes.set(sweep, { facts, index });
  return index;
}

/** Every origin that has the series' method and θ, whatever its steps. */
export function originsOf({ series: { method, theta }, experiment }: Planned): Origin[] {
  const index = indexOf(experiment);
  return index.get(placeOf(method, theta)) ?? index.get(placeOf(method)) ?? [];
}

export const hasTunedSettings = ({ tuned }: Origin): boolean => Object.keys(tuned).length > 0;

/** The search's record of choosing this series, if it did. */
export function choiceOf({ series, experiment }: Planned): TunedStep | undefined {
  const { method, theta, step } = series;
  return experiment.tunedSteps?.find(
    (one) => one.step === step && seriesKey(one) === seriesKey({ method, theta, step }),
  );
}

/** Whether a written step comes to the series' step. */
export function givesStep(written: Expression, { series, experiment: { sweep, facts } }: Planned): boolean {
  return (
    !isTunedStep(written) &&
    resolveStep(written, series.theta, facts, areGradients(sweep.problem, facts)) === series.step
  );
}

/** Entries that share a method and θ differ in their steps, or in what they tune. */
function hasMade(origin: Origin, subject: Planned): boolean {
  const { sweep, facts } = subject.experiment;
  const choice = subject.series.choices ? subject.series : choiceOf(subject);
  const isOwn = (): boolean =>
    candidatesOf({ ...sweep, methods: [origin.entry] }, facts).some(
      (candidate) => choice && candidateKey(candidate) === candidateKey(choice),
    );
  if (hasTunedSettings(origin)) return isOwn();
  if (subject.series.step === undefined) return !choice;
  return stepsOf(origin.entry, sweep).some((step) =>
    isTunedStep(step) ? choice && isOwn() : givesStep(step, subject),
  );
}

/** A series that no entry has made stands for itself. */
export function originOf(subject: Planned): Origin {
  const all = originsOf(subject);
  const made = all.length > 1 ? all.find((origin) => hasMade(origin, subject)) : undefined;
  return made ?? all[0] ?? { entry: subject.series.method, grid: {}, tuned: {} };
}

/** The settings to which an entry's grid gives more than one value. */
export function variedIn({ grid = {} }: Method): string[] {
  return Object.keys(grid).filter((name) => grid[name].length > 1);
}
