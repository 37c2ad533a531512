// The words for metrics, units, series and steps. No code reads them, so any of them may be reworded.
import { descriptionOf, methodSchema } from '../methods/methods.ts';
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
import type { Metric, XUnit } from './comparison.ts';
import {
  identityKey,
  identityOf,
  shortened,
  stepKey,
  stepValue,
  TUNED_STEP_KEY,
  type Identity,
} from './identity.ts';

export const THETA = formula('θ', '\\theta');
export const LAMBDA = formula('λ', '\\lambda');
export const GAMMA = formula('γ', '\\gamma');

export const METRIC_TEXTS: Record<Metric, RichText> = {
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
) as Record<Metric, string>;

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

function settingLabels({ method, settings }: Identity): RichText[] {
  const { fields } = descriptionOf(method);
  return settings.map(([key, value]) => {
    if (!Object.hasOwn(fields, key)) return `${key} = ${shortened(String(value))}`;
    const field = fields[key];
    if (field.type !== 'number') return field.type === 'check' ? field.inLabel : field.inLabel(String(value));
    return field.symbol
      ? equation(field.symbol, numberFormula(Number(value), 6))
      : rich`${key} = ${numberText(Number(value), 6)}`;
  });
}

export function seriesName(identity: Identity): SeriesName {
  const { method, version, theta, alias, settings } = identity;
  const title = descriptionOf(method).title + (version ? ` (${version})` : '');
  // SVAG goes by its θ alone.
  const isThetaFirst = method.name === 'svag' && theta;
  const [first, ...rest] = [
    ...(isThetaFirst ? [] : [title]),
    ...(theta ? [equation(THETA, theta)] : []),
    ...settingLabels(identity),
  ];
  return {
    key: identityKey(identity),
    label: joinText([alias ? rich`${first} (${alias})` : first, ...rest]),
    short: rest.length ? rich`${alias ?? first} (${joinText(rest)})` : (alias ?? first),
    column: joinText([isThetaFirst ? (alias ?? theta) : first, ...rest]),
    alias: settings.length ? undefined : alias,
  };
}

export function stepName(value: Formula | string): StepName {
  return { key: stepKey(plainText(value)), label: equation(LAMBDA, value), value };
}

export const TUNED_STEP_NAME: StepName = { key: TUNED_STEP_KEY, label: ['tuned ', LAMBDA], value: 'tuned' };

export const seriesLabel = (...series: Parameters<typeof identityOf>): string =>
  plainText(seriesName(identityOf(...series)).label);

export const stepLabel = (...step: Parameters<typeof stepValue>): string =>
  plainText(stepName(stepValue(...step)).label);

/** "θ = 1 (SAG)", "θ = 0.1n", "θ = 20", "θ = n (SAGA)". */
export function thetaLabel(theta: number, n: number, digits = 3): string {
  return seriesLabel({ method: methodSchema.parse({ name: 'svag' }), theta }, n, digits);
}
