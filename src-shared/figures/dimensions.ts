// What a view of costs can have along an axis, as a comparison's `by` names it: a setting of a grid, θ or the step.
import { takesTheta, type Method } from '../methods/methods.ts';
import type { Experiment } from '../sweeps/experiment.ts';
import { evaluateFormula } from '../sweeps/formulas.ts';
import { constantsOf, distinctSteps, thetasOf } from '../sweeps/plan.ts';
import type { RichText } from '../text/rich-text.ts';
import { countDistinct, groupBy } from './groups.ts';
import { identityIn, type Identity } from './identity.ts';
import {
  LAMBDA,
  nameAmong,
  seriesName,
  settingSymbol,
  settingValue,
  THETA,
  TUNED_STEP_NAME,
  type Name,
} from './labels.ts';
import type { Styled } from './looks.ts';
import { stepNameOf, stepRuleOf, type Subject } from './names.ts';
import { originOf, variedIn } from './origins.ts';

type Shown = Subject & Pick<Styled, 'names' | 'isMixed'>;
type Swept = Pick<Experiment, 'sweep'>;

/** One of the evenly spaced places along an axis. They are sorted by `order`. */
export interface Place extends Name {
  order: number;
}

export interface Dimension {
  name: string;
  label: RichText;
  /** Absent for a series that has no such setting. */
  placeOf(one: Shown): Place | undefined;
  /** The series' name without this setting, which all the series along one line share. */
  lineOf(one: Shown): Name;
}

/** The key has more digits than the label, so that close values of θ stay apart. */
function nameWith(one: Shown, change: (identity: Identity) => Partial<Identity>): Name {
  const [label, key] = [3, 6].map((digits) => {
    const identity = identityIn(one, digits, one.experiment.sweep.methods);
    return seriesName({ ...identity, ...change(identity) });
  });
  return { key: key.key, label: nameAmong(label, one.isMixed).label };
}

/** Steps that follow one rule, such as 0.9*bound, share a place. A tuned step takes the place of its value. */
export const BY_STEP: Dimension = {
  name: 'step',
  label: ['step ', LAMBDA],
  placeOf(one) {
    const rule = stepRuleOf(one);
    const { key, value } = rule && rule !== TUNED_STEP_NAME ? rule : (one.names[1] ?? stepNameOf(one));
    return { key, label: value, order: one.series.step };
  },
  lineOf: ({ names }) => names[0],
};

const BY_THETA: Dimension = {
  name: 'theta',
  label: THETA,
  placeOf(one) {
    const { theta, alias } = identityIn(one);
    const key = identityIn(one, 6).theta?.text ?? '';
    return theta && { key, label: alias ?? theta, order: one.series.theta ?? 0 };
  },
  lineOf: (one) => nameWith(one, () => ({ theta: undefined, alias: undefined })),
};

function bySetting(name: string, method: Method): Dimension {
  return {
    name,
    label: settingSymbol(method, name),
    placeOf(one) {
      const { grid } = originOf(one);
      if (!Object.hasOwn(grid, name)) return undefined;
      const { sweep, facts } = one.experiment;
      const key = String(grid[name]);
      // Values that are not numbers all have one order, and so stay as they were written.
      const order = evaluateFormula(key, constantsOf(sweep, facts)) ?? 0;
      return { key, label: settingValue(grid[name]), order };
    },
    lineOf: (one) =>
      nameWith(one, ({ grid = {} }) => ({
        grid: Object.fromEntries(Object.entries(grid).filter(([key]) => key !== name)),
      })),
  };
}

const entriesOf = (experiments: Swept[]): Method[] => experiments.flatMap(({ sweep }) => sweep.methods);

const hasInGrid = ({ grid = {} }: Method, name: string): boolean => Object.hasOwn(grid, name);

/** Whether the series of an entry have a place along the dimension of this name. */
const fits = (entry: Method, name: string): boolean =>
  hasInGrid(entry, name) || name === 'step' || (name === 'theta' && takesTheta(entry));

function dimensionOf(name: string, experiments: Swept[]): Dimension {
  const entry = entriesOf(experiments).find((one) => hasInGrid(one, name));
  return entry ? bySetting(name, entry) : name === 'theta' ? BY_THETA : BY_STEP;
}

function gridSettings(experiments: Swept[]): string[] {
  const lists = entriesOf(experiments).flatMap(({ grid = {} }) => Object.entries(grid));
  return [...groupBy(lists, ([name]) => name)].flatMap(([name, own]) =>
    countDistinct(
      own.flatMap(([, values]) => values),
      String,
    ) > 1
      ? name
      : [],
  );
}

/** The names for `by` that are of use: the settings that grids vary, and then "theta" and "step" if those vary. */
export function variedSettings(experiments: Swept[]): string[] {
  const thetas = experiments.flatMap(({ sweep }) =>
    sweep.methods.filter(takesTheta).flatMap((entry) => thetasOf(entry, sweep)),
  );
  const steps = experiments.flatMap(({ sweep }) => distinctSteps(sweep));
  const others = Object.entries({ theta: thetas, step: steps }).flatMap(([name, values]) =>
    countDistinct(values, String) > 1 ? name : [],
  );
  return [...new Set([...gridSettings(experiments), ...others])];
}

/** Why these experiments cannot be plotted by these names, if so. */
export function faultOfBy(by: string[], experiments: Swept[]): string | undefined {
  const entries = entriesOf(experiments);
  const isKnown = (name: string): boolean => entries.some((entry) => fits(entry, name));
  const known = [...new Set([...gridSettings(experiments), 'theta', 'step'])].filter(isKnown);
  const unknown = by.find((name) => !isKnown(name));
  if (unknown !== undefined) {
    const isTuned = entries.some(({ tune = {} }) => Object.hasOwn(tune, unknown));
    const cause = isTuned
      ? `"${unknown}" was tuned, so only its best value was run. To plot the cost against it, list it under "grid"`
      : `No grid has a setting "${unknown}"`;
    return `${cause}. The cost can be plotted by: ${known.join(', ')}.`;
  }
  if (by[0] === by[1]) return `"${by[0]}" is named twice. The cost can be plotted by: ${known.join(', ')}.`;
  return entries.some((entry) => by.every((name) => fits(entry, name)))
    ? undefined
    : `No method has both "${by[0]}" and "${by[1]}". Name two settings of one grid.`;
}

/**
 * What a view has along its axes: the names that were asked for, and then the settings of the first grid, θ and the
 * step. None where no grid varies anything, as each method and θ then has a column of its own.
 */
export function dimensionsFor(asked: string[] | undefined, experiments: Swept[]): Dimension[] {
  const names = asked && !faultOfBy(asked, experiments) ? asked : gridSettings(experiments).slice(0, 1);
  const sweep = experiments.find((one) => one.sweep.methods.some((entry) => fits(entry, names[0])))?.sweep;
  const entry = sweep?.methods.find((one) => fits(one, names[0]));
  if (!sweep || !entry || (names.join() === 'theta' && !gridSettings(experiments).length)) return [];
  const own = variedSettings([{ sweep: { ...sweep, methods: [entry] } }]);
  const all = new Set([...names, ...variedIn(entry), ...own.toReversed(), 'step']);
  return [...all].slice(0, 2).map((name) => dimensionOf(name, experiments));
}

/** The distinct places of these series, in their order. */
export function placesOf(dimension: Dimension, all: Shown[]): Place[] {
  const places = all.flatMap((one) => dimension.placeOf(one) ?? []).sort((a, b) => a.order - b.order);
  return [...groupBy(places, ({ key }) => key).values()].map(([first]) => first);
}
