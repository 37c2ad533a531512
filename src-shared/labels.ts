import { grouped } from './grouped.ts';
import type { Metric, XUnit } from './comparison.ts';
import { changedSettings, METHOD_TITLES, type Method } from './methods.ts';
import type { LossName } from './problem.ts';
import type { SeriesSpec } from './run.ts';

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

export const SUPERSCRIPT_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** "10⁻⁴". */
export function powerOfTen(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPT_DIGITS[Number(digit)]);
  return `10${exponent < 0 ? '⁻' : ''}${digits.join('')}`;
}

/** A number for people: "0.0123", "32,561", "1.5e-7". Whole digits are never rounded away below a million. */
export function formatNumber(value: number, digits = 3): string {
  if (Number.isNaN(value)) return 'NaN';
  if (value < 0) return `−${formatNumber(-value, digits)}`;
  if (value === Infinity) return '∞';
  if (value === 0) return '0';
  const rounded = Number(value.toPrecision(digits));
  if (rounded < 1e-3 || rounded >= 1e6) return rounded.toExponential().replace('e+', 'e');
  const text = String(value >= 10 ** digits ? Math.round(value) : rounded);
  return text.replace(/^(\d{2,})(\d{3})/, '$1,$2');
}

/** "1 seed", "100 seeds". */
export function countOf(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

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
    if (key === 'sampling') return value === 'shuffle' ? 'reshuffled' : `sampled by ${value}`;
    if (key === 'table') return 'table of gradients';
    if (key === 'scaleStep') return 'scaled step';
    if (key === 'replacement') return 'with replacement';
    return `${key === 'epsilon' ? 'ε' : key} = ${formatNumber(Number(value), 6)}`;
  });
}

/** A series without its step: "θ = 0.1n", "θ = 1 (SAG), reshuffled", "q-SAGA, q = 4". */
export function seriesLabel({ method, theta }: Omit<SeriesSpec, 'step'>, n: number, digits = 3): string {
  const name = theta === null ? METHOD_TITLES[method.name] : thetaLabel(theta, n, digits);
  return [name, ...settingLabels(method)].join(', ');
}
