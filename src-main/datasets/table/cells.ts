import { isNumber, readingsOf } from '../numbers.ts';
import type { TableRecord } from './records.ts';

const MISSING = /^(|\?|n\/?a|nan|null)$/i;
const GAP = /^(-|\.|#n\/?a|<na>|[+-]nan|none|#[a-z/0]+[!?])$/i;
const INFINITY = /^[+-]?(inf|infinity|∞)$/i;
const TOTAL = /^((grand )?totals?|sum|summe|mean|average):?$/i;
const TRUTHS = new Map([
  ['true', 1],
  ['false', 0],
]);

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** Stands for a missing value among numbers, but may well be a category: "None", "-", "#DIV/0!". */
export function isGap(cell: string): boolean {
  return GAP.test(cell);
}

/** Neither a value nor a text. */
export function isVoid(cell: string): boolean {
  return isMissing(cell) || isGap(cell) || INFINITY.test(cell);
}

/** One spelling for texts that look the same. */
export function canonical(cell: string): string {
  return cell
    .normalize()
    .replace(/[\s\0]+/g, ' ')
    .trim();
}

/** What two spellings of one label have in common: "Yes", "yes" and "yes.". */
export function looseLabel(name: string): string {
  return name.toLowerCase().replace(/\.$/, '');
}

/** What the spellings of one value have in common: "2", "2.0" and "2,0", or "TRUE" and "True". */
function valueKey(text: string): string | undefined {
  if (truthOf(text) !== undefined) return text.toLowerCase();
  const values = new Set(Object.values(readingsOf(text)).filter((value) => Math.abs(value) < 1e15));
  return values.size === 1 ? String([...values][0]) : undefined;
}

/** Pairs each text that is not among `known` with the one known text that has its value, if there is just one. */
export function respellings(texts: string[], known: string[]): [text: string, known: string][] {
  const same = new Set(known);
  const others = texts.filter((text) => !same.has(text));
  const byKey = new Map<string | undefined, string | null>();
  for (const name of others.length ? known : [])
    byKey.set(valueKey(name), byKey.has(valueKey(name)) ? null : name);
  return others.flatMap((text): [string, string][] => {
    const key = valueKey(text);
    const match = key && byKey.get(key);
    return match ? [[text, match]] : [];
  });
}

export function truthOf(cell: string): number | undefined {
  return TRUTHS.get(cell.toLowerCase());
}

/** Only the common codes, as three capitals before a number are more often a category: "CAT 5". */
export const CURRENCY_CODES =
  'USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|INR|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|KRW|SGD|HKD';
const CURRENCY = `(?:(?:US|R)?\\$|[€£¥₹]|${CURRENCY_CODES})`;
const FORMATTED = new RegExp(`[%$€£¥₹(']|${CURRENCY_CODES}`);
const FORMATTING = new RegExp(`^'|^([-+−(]?)${CURRENCY}\\s*|\\s{0,16}(?:%|${CURRENCY})(?=\\)?$)`, 'g');

/**
 * A cell's number without a spreadsheet's formatting: 12 %, $1,200, USD 5, and '7 for a number kept as text. The
 * accounting format writes (3.5) for a negative number, and $- for zero.
 */
export function unformatted(cell: string): { text: string; isPercent: boolean; isAccounting?: boolean } {
  if (!FORMATTED.test(cell)) return { text: cell, isPercent: false };
  const bare = cell.replace(FORMATTING, '$1');
  if (bare === '-' && !/['%]/.test(cell)) return { text: '0', isPercent: false, isAccounting: true };
  const text = bare.replace(/^\((.*)\)$/, '-$1');
  return { text, isPercent: /%\)?$/.test(cell), isAccounting: text !== bare };
}

/** Shifts the decimal exponent, because dividing by 100 would round a second time. */
export function hundredthOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) - 2}`);
}

export function holdsNumber(cell: string): boolean {
  return isNumber(unformatted(cell).text);
}

/** A number or a truth value: what a feature can be. */
export function holdsValue(cell: string): boolean {
  return holdsNumber(cell) || truthOf(cell) !== undefined;
}

export function holdsText(cell: string): boolean {
  return !isVoid(cell) && !holdsValue(cell);
}

/** A lone remark or a row of totals, as people put below a table. */
export function looksLikeFooter({ cells }: TableRecord): boolean {
  const at = cells.findIndex(Boolean);
  return TOTAL.test(cells[at]) || (cells.findLastIndex(Boolean) === at && holdsText(cells[at]));
}
