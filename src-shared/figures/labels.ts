// The words for metrics, units, series and steps. No code reads them, so any of them may be reworded.
import { descriptionOf, methodSchema, type Method, type SettingValue } from '../methods/methods.ts';
import {
  formula,
  joinFormulas,
  joinText,
  numberFormula,
  numberText,
  plainText,
  rich,
  type Formula,
  type RichText,
} from '../text/rich-text.ts';
import { typedText } from '../text/typed-text.ts';
import { isRecorded, recordedName } from '../sweeps/trace.ts';
import type { BuiltInMetric, Metric, XUnit } from './comparison.ts';
import {
  identityIn,
  identityKey,
  identityOf,
  shortened,
  stepKey,
  stepValue,
  TUNED_STEP_KEY,
  type Identity,
} from './identity.ts';
import type { Planned } from './origins.ts';

export const THETA = formula('θ', '\\theta');
export const LAMBDA = formula('λ', '\\lambda');
export const GAMMA = formula('γ', '\\gamma');

export const METRIC_TEXTS: Record<BuiltInMetric, RichText> = {
  gradientNorm: formula('‖∇F(x)‖', '\\|\\nabla F(x)\\|'),
  objective: formula('F(x)'),
  suboptimality: formula('F(x) − F*', 'F(x) - F^*'),
  relativeDistance: formula('‖x‖ / ‖x⁰‖', '\\|x\\| / \\|x^0\\|'),
  evaluations: 'gradient evaluations',
  theta: ['adaptive ', THETA],
  nonzeroWeights: 'non-zero weights',
  distance: formula('‖x − x*‖', '\\|x - x^*\\|'),
  residual: ['mean ', formula('‖Rᵢx − Rᵢx*‖²', '\\|R_i x - R_i x^*\\|^2')],
  tableResidual: ['mean ', formula('‖yᵢ − Rᵢx*‖²', '\\|y_i - R_i x^*\\|^2')],
  testLoss: 'test loss',
  testError: 'test error',
  passes: 'passes over the data',
};

export const METRIC_LABELS = Object.fromEntries(
  Object.entries(METRIC_TEXTS).map(([metric, text]) => [metric, plainText(text)]),
) as Record<BuiltInMetric, string>;

/** A number that a method file records goes by the name that the file gave it. */
export const metricLabel = (metric: Metric): string =>
  isRecorded(metric) ? recordedName(metric) : METRIC_LABELS[metric];

export const UNIT_LABELS: Record<XUnit, string> = {
  epochs: 'epochs',
  iterations: 'iterations',
  evaluations: 'gradient evaluations',
  passes: 'passes over the data',
};

export const SINGULAR_UNIT_LABELS: Record<XUnit, string> = {
  epochs: 'epoch',
  iterations: 'iteration',
  evaluations: 'gradient evaluation',
  passes: 'pass over the data',
};

/** Code groups and looks up by the `key`. People read the `label`. */
export interface Name {
  key: string;
  label: RichText;
}

/** A series without its step: "θ = 0.1n", "θ = 1 (SAG), reshuffled", "q-SAGA, q = 4". */
export interface SeriesName extends Name {
  /** In a sentence: "θ = 0.1n", "SAG (reshuffled)". */
  short: RichText;
  /** Beside methods other than SVAG: "SAG, reshuffled". */
  amongMethods: RichText;
  /** On an axis of θ: "0.1n", "SAG, reshuffled". */
  column: RichText;
  /** Set for SAG and SAGA with their default settings, which a flag may name by this word alone. */
  alias?: string;
}

/** "λ = 0.5/L", whose `value` is "0.5/L". */
export interface StepName extends Name {
  value: RichText;
}

/** "γ = 0.1". A value that is a string is what a user wrote, and stays text. */
export function equation(symbol: Formula, value: Formula | string): RichText {
  return typeof value === 'string' ? rich`${symbol} = ${value}` : joinFormulas(symbol, formula(' = '), value);
}

/** "b" for the batch; a setting without a symbol goes by its key. */
export function settingSymbol(method: Method, key: string): RichText {
  const { fields } = descriptionOf(method);
  const field = Object.hasOwn(fields, key) ? fields[key] : undefined;
  return (field?.type === 'number' && field.symbol) || key;
}

/** A formula stays as the user wrote it. */
export const settingValue = (value: SettingValue): RichText =>
  typeof value === 'number' ? numberText(value, 6) : shortened(String(value));

/** "b = 8", "stage = n/2", "reshuffled". */
export function settingLabels(method: Method, settings: [string, SettingValue][]): RichText[] {
  const { fields } = descriptionOf(method);
  return settings.map(([key, value]) => {
    const field = Object.hasOwn(fields, key) ? fields[key] : undefined;
    // A field has words only for the values that are not its default, but a grid may list the default too.
    if (field?.type === 'check' && value) return field.inLabel;
    if (field?.type === 'choice' && value !== Object.keys(field.options)[0])
      return field.inLabel(String(value));
    if (field?.type === 'number' && field.symbol && typeof value === 'number')
      return equation(field.symbol, numberFormula(value, 6));
    return rich`${settingSymbol(method, key)} = ${settingValue(value)}`;
  });
}

/** The user's label, with whatever tells the series of its entry apart. */
function labelledName(identity: Identity, given: NonNullable<Identity['given']>): SeriesName {
  const { method, version, theta, grid = {} } = identity;
  const title = version ? rich`${typedText(given.label)} (${version})` : typedText(given.label);
  const varied = Object.entries(grid).filter(([key]) => given.varied.includes(key));
  const rest = [
    ...(theta && given.hasThetas ? [equation(THETA, theta)] : []),
    ...settingLabels(method, varied),
  ];
  const label = joinText([title, ...rest]);
  const short = rest.length ? rich`${title} (${joinText(rest)})` : title;
  return { key: identityKey(identity), label, short, amongMethods: label, column: label };
}

export function seriesName(identity: Identity): SeriesName {
  const { method, version, theta, alias, settings, grid = {}, tuning, given, goesByAlias } = identity;
  if (given) return labelledName(identity, given);
  const title = descriptionOf(method).title + (version ? ` (${version})` : '');
  // SVAG goes by its θ alone.
  const isThetaFirst = method.name === 'svag' && theta;
  const [first, ...rest] = [
    ...(isThetaFirst ? [] : [title]),
    ...(theta ? [equation(THETA, theta)] : []),
    ...settingLabels(method, [...settings, ...Object.entries(grid)]),
    ...(tuning ? [tuning] : []),
  ];
  const amongMethods = joinText([alias ?? first, ...rest]);
  return {
    key: identityKey(identity),
    label: alias && !goesByAlias ? joinText([rich`${first} (${alias})`, ...rest]) : amongMethods,
    amongMethods,
    short: rest.length ? rich`${alias ?? first} (${joinText(rest)})` : (alias ?? first),
    column: joinText([isThetaFirst ? (alias ?? theta) : first, ...rest]),
    alias: rest.length ? undefined : alias,
  };
}

/** Whether methods are compared, and not only the θ values of SVAG. */
export const areMixed = (methods: readonly Method[]): boolean => methods.some(({ name }) => name !== 'svag');

/** SAGA is called "SAGA" among other methods, and "θ = n (SAGA)" among θ values. Its key is the same in both. */
export function nameAmong(name: SeriesName, isMixed: boolean): SeriesName {
  return isMixed ? { ...name, label: name.amongMethods } : name;
}

export function stepName(value: Formula | string): StepName {
  return { key: stepKey(plainText(value)), label: equation(LAMBDA, value), value };
}

export const NO_STEP_NAME: StepName = { key: 'no step', label: 'no step', value: 'none' };
export const TUNED_STEP_NAME: StepName = { key: TUNED_STEP_KEY, label: ['tuned ', LAMBDA], value: 'tuned' };

/** A series' label as its sweep wrote it: "SVRG, stage = n/2", "Ours". */
export const labelIn = (subject: Planned, digits = 3): string =>
  plainText(
    nameAmong(seriesName(identityIn(subject, digits)), areMixed(subject.experiment.sweep.methods)).label,
  );

/** A series' label with its settings as numbers: "SVRG, stage = 135". */
export const seriesLabel = (...series: Parameters<typeof identityOf>): string =>
  plainText(seriesName(identityOf(...series)).label);

export const stepLabel = (...step: Parameters<typeof stepValue>): string =>
  plainText(stepName(stepValue(...step)).label);

/** "θ = 1 (SAG)", "θ = 0.1n", "θ = 20", "θ = n (SAGA)". */
export function thetaLabel(theta: number, n: number, digits = 3): string {
  return seriesLabel({ method: methodSchema.parse({ name: 'svag' }), theta }, n, digits);
}
