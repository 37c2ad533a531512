/*
 * What identifies a series in a figure: its settings, in a form that is the same on every problem of a study.
 * Saved figure edits and the flags --label, --color and --order hold the keys that are made here, so the spelling of a
 * key must never change. The words that people read are in labels.ts, and may change freely.
 */
import { batchOf, changedSettings, methodName, type Method } from '../methods/methods.ts';
import type { ThetaForm } from '../sweeps/expressions.ts';
import type { Candidate } from '../sweeps/plan.ts';
import { versionOf } from '../text/code.ts';
import { formatNumber } from '../text/numbers.ts';
import { formula, joinFormulas, numberFormula, type Formula } from '../text/rich-text.ts';

/** A series without its step. Its key and all its labels are made from this. */
export interface Identity {
  method: Method;
  /** The version of a method file, if another version of that file is shown beside it. */
  version?: string;
  /** The value of θ: "0.1n", "20". */
  theta?: Formula;
  /** Set where SVAG at this θ is a method with a name of its own. */
  alias?: 'SAG' | 'SAGA';
  /** The method's settings that differ from its defaults. */
  settings: ReturnType<typeof changedSettings>;
}

function significantDigits(value: number): number {
  return Number(value.toPrecision(12))
    .toExponential()
    .replace(/\D|e.*/g, '').length;
}

/** Whether `multiple` is the likelier way that someone wrote `value`. */
function isPlainer(multiple: number, value: number): boolean {
  return significantDigits(multiple) <= significantDigits(value);
}

/** θ in a form that a sweep file accepts: "0.25n", "20000". */
export function writtenTheta({ factor, unit }: ThetaForm, digits: number): Formula {
  const number = String(Number(factor.toPrecision(digits)));
  const latex = number.includes('e') ? numberFormula(factor, digits).latex : number;
  return joinFormulas(formula(number.replace('-', '−'), latex), formula(unit === 'n' ? 'n' : ''));
}

function thetaValue(theta: number, n: number, digits: number, batch: number): Formula {
  if (theta === n) return formula('n');
  if (theta === -n) return formula('−n', '-n');
  const factor = theta / n;
  if (theta === batch || theta === 0 || !isPlainer(factor, theta)) return numberFormula(theta, digits);
  return String(Number(factor.toPrecision(digits))).includes('e')
    ? joinFormulas(numberFormula(factor, digits), formula(' n'))
    : writtenTheta({ factor, unit: 'n' }, digits);
}

/** "0.5/L", or "0.01". Unless told which, it takes the form in which the step was most likely written. */
export function stepValue(
  step: number,
  L: number,
  digits = 3,
  isOverL = isPlainer(step * L, step) || significantDigits(step) > 6,
): Formula {
  return isOverL ? joinFormulas(numberFormula(step * L, digits), formula('/L')) : numberFormula(step, digits);
}

function versionAmong(method: Method, others: readonly Method[]): string | undefined {
  if (method.name !== 'file') return undefined;
  const isOtherVersion = (other: Method): boolean =>
    other.name === 'file' && methodName(other) === methodName(method) && other.source !== method.source;
  return others.some(isOtherVersion) ? versionOf(method).slice(0, 6) : undefined;
}

/** `others` are the methods that the series is shown with. */
export function identityOf(
  { method, theta }: Candidate,
  n: number,
  digits = 3,
  others: readonly Method[] = [],
): Identity {
  const identity = { method, version: versionAmong(method, others), settings: changedSettings(method) };
  if (theta === null) return identity;
  const batch = batchOf(method);
  const alias = theta === n ? 'SAGA' : theta === batch ? 'SAG' : undefined;
  return {
    ...identity,
    theta: thetaValue(theta, n, digits, batch),
    ...(method.name === 'svag' && { alias }),
  };
}

/** How the first releases spelt methods and settings in a key. A new one needs no entry: it goes by its name. */
const RELEASED_SPELLINGS: Record<string, string | undefined> = {
  ...{ svag: 'SVAG', asvag: 'Adaptive SVAG', svrg: 'SVRG', 'l-svrg': 'L-SVRG', 'il-svrg': 'IL-SVRG' },
  ...{ 'q-saga': 'q-SAGA', sgd: 'SGD', gd: 'Gradient descent', fista: 'FISTA', sarah: 'SARAH', page: 'PAGE' },
  ...{ batch: 'b', epsilon: 'ε' },
  'sampling = shuffle': 'reshuffled',
  'sampling = smoothness': 'sampled by smoothness',
  'sampling = weights': 'sampled by weights',
  'table = gradients': 'table of gradients',
  'scaleStep = true': 'scaled step',
  'replacement = true': 'with replacement',
};

const released = (text: string): string => RELEASED_SPELLINGS[text] ?? text;

/** A method file's setting can be any JSON, and so of any length. */
export const shortened = (text: string): string => (text.length > 24 ? `${text.slice(0, 23)}…` : text);

export const joinKeys = (keys: (string | undefined)[]): string => keys.filter(Boolean).join(', ');

export function identityKey({ method, version, theta, alias, settings }: Identity): string {
  const title = method.name === 'file' ? methodName(method) : released(method.name);
  return joinKeys([
    method.name === 'svag' && theta ? '' : title + (version ? ` (${version})` : ''),
    theta && `θ = ${theta.text}${alias ? ` (${alias})` : ''}`,
    ...settings.map(([name, value]) => {
      if (typeof value === 'number') return `${released(name)} = ${formatNumber(value, 6)}`;
      const pair = `${name} = ${shortened(String(value))}`;
      return method.name === 'file' && name !== 'sampling' ? pair : released(pair);
    }),
  ]);
}

export const stepKey = (value: string): string => `λ = ${value}`;
export const TUNED_STEP_KEY = 'tuned λ';
