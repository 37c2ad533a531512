import type { z } from 'zod';
import { grouped } from '../../src-shared/text/numbers.ts';
import type { Expression } from '../../src-shared/sweeps/expressions.ts';
import type { Method, SettingValue } from '../../src-shared/methods/methods.ts';
import {
  settingsShape,
  stepsSchema,
  SWEEP_LIMITS,
  thetaSchema,
  type Sweep,
} from '../../src-shared/sweeps/sweep.ts';
import { quoted } from '../../src-shared/text/validation.ts';
import { readNumber } from '../components/number-text.ts';
import { l2Schema } from '../../src-shared/problems/l2.ts';

/** What was typed, or what to type instead. */
export interface Typed<Value> {
  value?: Value;
  error?: string;
}

const LARGEST_SEED = 0xffffffff;

export function splitList(text: string): string[] {
  return text
    .split(/[,;]/)
    .map((item) => item.trim())
    .filter(Boolean);
}

function readExpressions(text: string, schema: z.ZodType, noun: string): Typed<Expression[]> {
  const value = splitList(text).map((item) => readNumber(item).value ?? item);
  if (!value.length) return { error: `Enter at least one ${noun}.` };
  const issue = value.map((item) => schema.safeParse(item).error?.issues[0]).find(Boolean);
  return issue ? { error: `${issue.message}, with commas between values.` } : { value };
}

export const readThetas = (text: string): Typed<Expression[]> => readExpressions(text, thetaSchema, 'θ');
export const readGammas = (text: string): Typed<Expression[]> => readExpressions(text, l2Schema, 'γ');
export const readSteps = (text: string): Typed<Expression[]> => readExpressions(text, stepsSchema, 'step');

/** A lone number is a count. Anything else lists seeds and ranges of them: "3, 7, 10-19". */
export function readSeeds(text: string): Typed<Sweep['seeds']> {
  if (/^\s*\d*\s*$/.test(text)) return readNumber(text, { integer: true, min: 1, max: SWEEP_LIMITS.runs });
  const seeds: number[] = [];
  for (const item of splitList(text)) {
    const match = /^(\d+)(?:\s*[-–]\s*(\d+))?$/.exec(item);
    const [first, last] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
    if (!(first <= last && last <= LARGEST_SEED)) {
      return {
        error: `${quoted(item)} is not a seed. Enter the number of seeds, or a list such as 3, 7, 10-19.`,
      };
    }
    if (seeds.length + last - first >= SWEEP_LIMITS.runs) {
      return { error: `List at most ${grouped(SWEEP_LIMITS.runs)} seeds.` };
    }
    for (let seed = first; seed <= last; seed++) seeds.push(seed);
  }
  return seeds.length ? { value: seeds } : { error: 'Enter at least one seed.' };
}

export function spellSeeds(seeds: Sweep['seeds']): string {
  if (typeof seeds === 'number') return String(seeds);
  const ranges: [number, number][] = [];
  for (const seed of seeds) {
    const last = ranges.at(-1);
    if (last?.[1] === seed - 1) last[1] = seed;
    else ranges.push([seed, seed]);
  }
  // A lone seed is spelt as a range, since a lone number would be a count.
  return ranges
    .map(([first, last]) => (first === last && seeds.length > 1 ? first : `${first}-${last}`))
    .join(', ');
}

export function readPasses(text: string): Typed<number | string> {
  if (text.trim() === 'auto') return { value: 'auto' };
  const { value } = readNumber(text, { integer: true, positive: true });
  return value ? { value } : { error: 'Enter a whole number above 0, or auto.' };
}

/** An empty text is no tolerance. */
export function readTolerance(text: string): Typed<number | string> {
  if (!text.trim()) return {};
  const { data } = settingsShape.tolerance.safeParse(readNumber(text).value ?? text.trim());
  return data
    ? { value: data }
    : { error: 'Enter a number above 0, a relative tolerance such as 1e-6*start, or auto.' };
}

type SettingLists = NonNullable<Method['grid']>;

/** An entry's `grid` or `tune`: "stage: n/2, n, 2n; batch: 1, 8". An empty text is none. */
export function readSettingLists(text: string): Typed<SettingLists> {
  const lists: [string, SettingValue[]][] = [];
  for (const part of text.split(';').filter((one) => one.trim())) {
    const [, key, items = ''] = /^\s*([^:=]+?)\s*[:=]([^:=]*)$/.exec(part) ?? [];
    const values = splitList(items).map((item) =>
      item === 'true' || item === 'false' ? item === 'true' : (readNumber(item).value ?? item),
    );
    if (!values.length)
      return { error: 'Enter settings and their values, such as stage: n/2, n; batch: 1, 8.' };
    if (lists.some(([other]) => other === key)) return { error: `${quoted(key)} is listed twice.` };
    lists.push([key, values]);
  }
  return lists.length ? { value: Object.fromEntries(lists) } : {};
}

export function spellSettingLists(lists: SettingLists): string {
  return Object.entries(lists)
    .map(([key, values]) => `${key}: ${values.join(', ')}`)
    .join('; ');
}
