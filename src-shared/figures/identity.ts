/*
 * What identifies a series in a figure: its settings, in a form that is the same on every problem of a study.
 * Saved figure edits and the flags --label, --color and --order hold the keys that are made here, so the spelling of a
 * key must never change. The words that people read are in labels.ts, and may change freely.
 */
import {
  bareMethod,
  batchOf,
  changedSettings,
  methodId,
  methodName,
  type Method,
} from '../methods/methods.ts';
import type { L2 } from '../problems/l2.ts';
import type { Written } from '../sweeps/entries.ts';
import { isSag, parseTheta, type ThetaForm } from '../sweeps/expressions.ts';
import { thetasOf, type Candidate } from '../sweeps/plan.ts';
import { isComparison } from '../sweeps/set-up.ts';
import { versionOf } from '../text/code.ts';
import { formatNumber } from '../text/numbers.ts';
import { formula, joinFormulas, numberFormula, type Formula } from '../text/rich-text.ts';
import { originOf, variedIn, type Origin, type Planned } from './origins.ts';

/** A series without its step. Its key and all its labels are made from this. */
export interface Identity {
  method: Method;
  /** The version of a method file, if another version of that file is shown beside it. */
  version?: string;
  /** The value of θ: "0.1n", "20". */
  theta?: Formula;
  /** Set where SVAG at this θ is a method with a name of its own. */
  alias?: 'SAG' | 'SAGA';
  /** The method's settings that differ from its defaults, other than those of a grid and those that were tuned. */
  settings: ReturnType<typeof changedSettings>;
  /** Its place in its entry's grid, as that was written. */
  grid?: Written;
  /** "tuned stage", where nothing else tells its entry from another one. */
  tuning?: string;
  /** The user's name for its entry, and which of θ and the grid's settings differ among the entry's series. */
  given?: { label: string; hasThetas: boolean; varied: string[] };
  /** Whether its label is "SAGA" rather than "θ = n (SAGA)". */
  goesByAlias?: boolean;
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
function writtenTheta({ factor, unit }: ThetaForm, digits: number): Formula {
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

/**
 * An experiment stores γ as a number. This gives it back as "1/n" or "0.1/n" where it was written so. For an older
 * experiment that is inferred: the number has many digits and its multiple of 1/n has few, or it is a comparison's default.
 */
export function l2AsWritten(l2: L2, { sweep, facts: { n, writtenL2 } }: Planned['experiment']): L2 {
  if (typeof l2 !== 'number') return l2;
  if (writtenL2) return writtenL2;
  const isOverN =
    (significantDigits(l2) > 6 && significantDigits(l2 * n) <= 3) || (l2 === 1 / n && isComparison(sweep));
  return isOverN ? `${Number((l2 * n).toPrecision(3))}/n` : l2;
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

/** θ as it was written, since "0.25n" is "100" on one dataset only. With several batch sizes, SAG's θ is b. */
function thetaAsWritten({ entry, grid, tuned, theta }: Origin, digits: number): Partial<Identity> {
  const form = theta === undefined ? null : parseTheta(theta);
  if (theta === undefined || !form) return {};
  const batch = entry.name !== 'file' && 'batch' in { ...grid, ...tuned } ? null : batchOf(entry);
  const named = (value: Formula, alias?: Identity['alias']): Partial<Identity> => ({
    theta: value,
    alias: entry.name === 'svag' ? alias : undefined,
  });
  if (isSag(theta) || (form.unit === '1' && form.factor === batch))
    return named(batch === null ? formula('b') : numberFormula(batch, digits), 'SAG');
  if (form.unit === 'n' && Math.abs(form.factor) === 1)
    return form.factor > 0 ? named(formula('n'), 'SAGA') : named(formula('−n', '-n'));
  return named(writtenTheta(form, digits));
}

/** What an entry tunes, if another entry of its sweep would otherwise have the same name. */
function tuningAmong(entry: Method, entries: Method[]): string | undefined {
  const tunedBy = ({ tune = {} }: Method): string => Object.keys(tune).join(' and ');
  const nameOf = (one: Method): string =>
    JSON.stringify([methodId(bareMethod(one)), one.label, one.theta, Object.keys(one.grid ?? {})]);
  if (!tunedBy(entry)) return undefined;
  const twins = entries.filter((other) => other !== entry && nameOf(other) === nameOf(entry));
  if (!twins.length) return undefined;
  if (twins.every((twin) => tunedBy(twin) !== tunedBy(entry))) return `tuned ${tunedBy(entry)}`;
  const lists = Object.entries(entry.tune ?? {}).map(([name, values]) => `${name} of {${values.join(', ')}}`);
  return `best ${lists.join(' and ')}`;
}

/** The identity that a series has from its entry: the same on every problem, and whatever a tuning chose. */
export function identityIn(subject: Planned, digits = 3, others: readonly Method[] = []): Identity {
  const { sweep, facts } = subject.experiment;
  const origin = originOf(subject);
  const { entry, grid, tuned } = origin;
  const plain = { ...identityOf(subject.series, facts.n, digits, others), goesByAlias: isComparison(sweep) };
  if (!(entry.theta ?? entry.label ?? entry.grid ?? entry.tune)) return plain;
  const { label } = entry;
  return {
    ...plain,
    ...thetaAsWritten(origin, digits),
    settings: plain.settings.filter(([name]) => !Object.hasOwn({ ...grid, ...tuned }, name)),
    grid,
    tuning: tuningAmong(entry, sweep.methods),
    ...(label && { given: { label, hasThetas: thetasOf(entry, sweep).length > 1, varied: variedIn(entry) } }),
    goesByAlias: plain.goesByAlias || thetasOf(entry, sweep).length === 1,
  };
}

/** As `identityIn`, but θ always has the form that the sweep gave it. Saved edits rule that out for a figure's keys. */
export function identityAsWritten(subject: Planned): Identity {
  const identity = identityIn(subject, 6, subject.experiment.sweep.methods);
  const { theta } = originOf(subject);
  const form = theta === undefined ? null : parseTheta(theta);
  if (!form || Math.abs(form.factor) === 1 || identity.alias) return identity;
  return { ...identity, theta: writtenTheta(form, 6) };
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

export function identityKey(identity: Identity): string {
  const { method, version, theta, alias, settings, grid = {}, tuning, given } = identity;
  const title = method.name === 'file' ? methodName(method) : released(method.name);
  return joinKeys([
    given?.label,
    method.name === 'svag' && theta ? '' : title + (version ? ` (${version})` : ''),
    theta && `θ = ${theta.text}${alias ? ` (${alias})` : ''}`,
    ...settings.map(([name, value]) => {
      if (typeof value === 'number') return `${released(name)} = ${formatNumber(value, 6)}`;
      const pair = `${name} = ${shortened(String(value))}`;
      return method.name === 'file' && name !== 'sampling' ? pair : released(pair);
    }),
    ...Object.entries(grid).map(
      ([name, value]) => `${method.name === 'file' ? name : released(name)} = ${value}`,
    ),
    tuning,
  ]);
}

/** Whether a key is that of SVAG at some θ, which the user has not named. */
export const isThetaKey = (key: string): boolean => key.startsWith('θ = ');

/** "SAGA" for the key "θ = n (SAGA)", and "SAG, b = 8" for "θ = 8 (SAG), b = 8". Undefined for a θ without a name. */
export function aliasOfKey(key: string): string | undefined {
  return /^θ = \S+ \((SAGA?)\)(.*)/.exec(key)?.slice(1).join('');
}

export const stepKey = (value: string): string => `λ = ${value}`;
export const TUNED_STEP_KEY = 'tuned λ';
