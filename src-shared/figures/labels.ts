import { formatNumber } from '../text/numbers.ts';
import type { Metric, XUnit } from './comparison.ts';
import { changedSettings, descriptionOf, METHOD_TITLES, type Method } from '../methods/methods.ts';
import type { LossName } from '../problems/problem.ts';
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

export const UNIT_LABELS: Record<XUnit, string> = {
  epochs: 'epochs',
  iterations: 'iterations',
  evaluations: 'gradient evaluations',
};

export const LOSS_LABELS: Record<LossName, string> = {
  logistic: 'logistic',
  'squared-hinge': 'squared hinge',
  'least-squares': 'least squares',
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
export function thetaLabel(theta: number, n: number, digits = 3): string {
  if (theta === n) return 'θ = n (SAGA)';
  if (theta === 1) return 'θ = 1 (SAG)';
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

function settingLabels(method: Method): string[] {
  return changedSettings(method).map(([key, value]) => {
    const field = descriptionOf(method).fields[key];
    if (field.type === 'number') return `${field.symbol ?? key} = ${formatNumber(Number(value), 6)}`;
    return field.type === 'check' ? field.inLabel : field.inLabel(String(value));
  });
}

/** A series without its step: "θ = 0.1n", "θ = 1 (SAG), reshuffled", "q-SAGA, q = 4". */
export function seriesLabel({ method, theta }: Omit<SeriesSpec, 'step'>, n: number, digits = 3): string {
  const name = theta === null ? METHOD_TITLES[method.name] : thetaLabel(theta, n, digits);
  return [name, ...settingLabels(method)].join(', ');
}
