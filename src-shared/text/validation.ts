import type { z } from 'zod';
import { InputError } from './errors.ts';
import { joinWords, words, type MessageCode } from './messages.ts';

type Issue = z.core.$ZodIssue;

const MOST_ISSUES = 5;
const TYPE_NAMES: Record<string, string> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a group of keys and values',
  record: 'a group of keys and values',
};

/** The value with its defaults filled in, or an InputError that names each bad field. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  where?: string,
  code?: MessageCode,
): z.output<Schema> {
  const result = schema.safeParse(value, { error: describe });
  if (result.success) return result.data;
  // A misspelt key also makes the right one missing, and is the better clue.
  const issues = result.error.issues
    .flatMap(narrow)
    .sort((a, b) => Number(b.code === 'unrecognized_keys') - Number(a.code === 'unrecognized_keys'));
  const lines = issues.slice(0, MOST_ISSUES).map(({ path, message }) => {
    const place = [where, fieldName(path)].filter(Boolean).join(', ');
    // A fault in a file is mended in that file, where the keys are the right names.
    const key = where ? undefined : settingAt(path);
    const sentence = /[.?]$/.test(message) ? message : `${message}.`;
    return place ? words`${key ? { setting: key, text: place, cli: place } : place}: ${sentence}` : sentence;
  });
  if (issues.length > MOST_ISSUES) lines.push(`There are ${issues.length - MOST_ISSUES} more faults.`);
  throw new InputError({ code, words: joinWords(lines, '\n') });
}

/** A user's text in quotes, short enough for a message, with control characters made visible. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}…` : text);
}

function fieldName(path: PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
}

/** The setting that a field belongs to. Those of a method, a figure and the proximal term are not the sweep's of the same name. */
function settingAt(path: PropertyKey[]): string | undefined {
  const keys = path.filter((key) => typeof key === 'string');
  if (keys.some((key) => key === 'methods' || key === 'edits')) return undefined;
  return keys.includes('prox') ? 'prox' : keys.at(-1);
}

function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return TYPE_NAMES.array;
  if (value === null) return 'an empty value';
  return typeof value === 'object' ? TYPE_NAMES.object : String(value);
}

function expected(what: string, input: unknown): string {
  if (input === undefined) return `missing; give ${what}`;
  const isQuotedNumber =
    typeof input === 'string' && what.includes('number') && /^-?[\d.]+(e[+-]?\d+)?$/i.test(input);
  return `expected ${what}, but found ${shown(input)}${isQuotedNumber ? '. Write it without quotes' : ''}`;
}

const oneOf = (values: unknown[]): string => `one of ${values.map(shown).join(', ')}`;
const isWrongType = (issue: Issue): issue is z.core.$ZodIssueInvalidType =>
  issue.code === 'invalid_type' && issue.path.length === 0;

/** Of a union's branches, the one of the value's type is the one that the user meant. */
function narrow(issue: Issue): Issue[] {
  const meant = issue.code === 'invalid_union' && issue.errors.find((branch) => !branch.some(isWrongType));
  if (!meant) return [issue];
  return meant.flatMap(narrow).map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] }));
}

function describe(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'unrecognized_keys':
      return describeUnknownKeys(issue.keys, Object.keys((issue.inst as z.ZodObject).shape));
    case 'invalid_type':
      return expected(TYPE_NAMES[issue.expected] ?? issue.expected, issue.input);
    case 'invalid_value':
      return expected(oneOf(issue.values), issue.input);
    case 'invalid_union':
      return describeUnion(issue);
    case 'too_small':
      return describeBound(issue, issue.inclusive ? 'at least' : 'above', issue.minimum);
    case 'too_big':
      return describeBound(issue, issue.inclusive ? 'at most' : 'below', issue.maximum);
    default:
      return undefined;
  }
}

function describeUnknownKeys(unknown: string[], valid: string[]): string {
  const bare = (key: string): string => key.toLowerCase().replace(/[\s_-]|s$/g, '');
  const near = valid.find((key) => unknown.length === 1 && bare(key) === bare(unknown[0]));
  const names = unknown.slice(0, MOST_ISSUES).map(quoted).join(', ');
  const hint = near ? ` Did you mean "${near}"?` : '';
  const choice = valid.length ? `The valid keys are ${valid.join(', ')}` : 'No keys are expected here';
  return `unknown ${unknown.length > 1 ? 'keys' : 'key'} ${names}.${hint} ${choice}`;
}

function describeUnion(issue: z.core.$ZodRawIssue<z.core.$ZodIssueInvalidUnion>): string {
  const key = issue.discriminator;
  if (key !== undefined) {
    const names = [...((issue.inst as z.ZodType)._zod.propValues?.[key] ?? [])].filter(Boolean);
    return expected(oneOf(names), (issue.input as Record<string, unknown>)[key]);
  }
  const types = issue.errors.flat().filter(isWrongType);
  return expected(types.map((type) => TYPE_NAMES[type.expected] ?? type.expected).join(' or '), issue.input);
}

function describeBound(issue: z.core.$ZodRawIssue, relation: string, bound: number | bigint): string {
  const limit = `${relation} ${bound.toLocaleString('en-US')}`;
  if (typeof issue.input === 'number') return `must be ${limit}, but is ${issue.input}`;
  if (limit === 'at least 1') return 'must not be empty';
  return `must have ${limit} ${typeof issue.input === 'string' ? 'characters' : 'items'}`;
}
