import { versionOf } from '../text/code.ts';
import { formatNumber } from '../text/numbers.ts';
import type { Metric, XUnit } from './comparison.ts';
import { batchOf, changedSettings, descriptionOf, type Method } from '../methods/methods.ts';
import type { SeriesSpec } from '../sweeps/run.ts';

export const METRIC_LABELS: Record<Metric, string> = {
  gradientNorm: '‖∇F(x)‖',
  objective: 'F(x)',
  suboptimality: 'F(x) − F*',
  relativeDistance: '‖x‖ / ‖x⁰‖',
  evaluations: 'gradient evaluations',
  theta: 'adaptive θ',
  nonzeroWeights: 'non-zero weights',
  distance: '‖x − x*‖',
  residual: 'mean ‖Rᵢx − Rᵢx*‖²',
  tableResidual: 'mean ‖yᵢ − Rᵢx*‖²',
  testLoss: 'test loss',
  testError: 'test error',
};

export const UNIT_LABELS: Record<XUnit | 'passes', string> = {
  epochs: 'epochs',
  iterations: 'iterations',
  evaluations: 'gradient evaluations',
  passes: 'passes over the data',
};

function spellingLength(value: number): number {
  return Number(value.toPrecision(12))
    .toExponential()
    .replace(/\D|e.*/g, '').length;
}

/** Whether `multiple` is the likelier way that someone wrote `value`. */
function isPlainer(multiple: number, value: number): boolean {
  return spellingLength(multiple) <= spellingLength(value);
}

/** "θ = 1 (SAG)", "θ = 0.1n", "θ = 20", "θ = n (SAGA)". */
export function thetaLabel(theta: number, n: number, digits = 3, batch = 1): string {
  if (theta === n) return 'θ = n (SAGA)';
  if (theta === batch) return `θ = ${formatNumber(batch, digits)} (SAG)`;
  if (theta === -n) return 'θ = −n';
  const isMultiple = theta !== 0 && isPlainer(theta / n, theta);
  return `θ = ${isMultiple ? timesN(theta / n, digits) : formatNumber(theta, digits)}`;
}

function timesN(factor: number, digits: number): string {
  const text = String(Number(factor.toPrecision(digits))).replace('-', '−');
  return text.includes('e') ? `${formatNumber(factor, digits)} n` : `${text}n`;
}

/** "λ = 0.5/L", or "λ = 0.01". Unless told which, it takes the form in which the step was most likely written. */
export function stepLabel(
  step: number,
  L: number,
  digits = 3,
  isOverL = isPlainer(step * L, step) || spellingLength(step) > 6,
): string {
  return `λ = ${isOverL ? `${formatNumber(step * L, digits)}/L` : formatNumber(step, digits)}`;
}

const shortened = (text: string): string => (text.length > 24 ? `${text.slice(0, 23)}…` : text);

function settingLabels(method: Method): string[] {
  return changedSettings(method).map(([key, value]) => {
    const { fields } = descriptionOf(method);
    if (!Object.hasOwn(fields, key)) return `${key} = ${shortened(String(value))}`;
    const field = fields[key];
    if (field.type === 'number') return `${field.symbol ?? key} = ${formatNumber(Number(value), 6)}`;
    return field.type === 'check' ? field.inLabel : field.inLabel(String(value));
  });
}

/** A file's name, with its version if `others` has another. */
function titleAmong(method: Method, others: readonly Method[]): string {
  const { title } = descriptionOf(method);
  if (method.name !== 'file') return title;
  const isRival = (other: Method): boolean =>
    other.name === 'file' && descriptionOf(other).title === title && other.source !== method.source;
  return others.some(isRival) ? `${title} (${versionOf(method).slice(0, 6)})` : title;
}

/**
 * A series without its step: "θ = 0.1n", "θ = 1 (SAG), reshuffled", "q-SAGA, q = 4". `others` are the methods that it
 * is shown with.
 */
export function seriesLabel(
  { method, theta }: Omit<SeriesSpec, 'step'>,
  n: number,
  digits = 3,
  others: readonly Method[] = [],
): string {
  const title = titleAmong(method, others);
  if (theta === null) return [title, ...settingLabels(method)].join(', ');
  const label = thetaLabel(theta, n, digits, batchOf(method));
  // Only SVAG becomes SAG or SAGA at these values.
  const name = method.name === 'svag' ? label : `${title}, ${label.replace(/ \(SAGA?\)$/, '')}`;
  return [name, ...settingLabels(method)].join(', ');
}
