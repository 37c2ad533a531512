import { isNumber } from '../numbers.ts';
import { filledCells, type TableRecord } from './records.ts';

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

export function truthOf(cell: string): number | undefined {
  return TRUTHS.get(cell.toLowerCase());
}

/** A cell's number without a spreadsheet's formatting: 12 %, $1,200, (3.5) for a negative, '7 for a text. */
export function unformatted(cell: string): { text: string; isPercent: boolean } {
  if (!/[%$€£¥₹(']/.test(cell)) return { text: cell, isPercent: false };
  const bare = cell
    .replace(/^'|^([-+−(]?)[$€£¥₹]\s?|\s?[%$€£¥₹](?=\)?$)/g, '$1')
    .replace(/^\((.*)\)$/, '-$1');
  return { text: bare, isPercent: /%\)?$/.test(cell) };
}

/** By the exponent, as dividing would round a second time. */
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
export function looksLikeFooter(record: TableRecord): boolean {
  const [first, second] = filledCells(record);
  if (TOTAL.test(first)) return true;
  return second === undefined && holdsText(first);
}
