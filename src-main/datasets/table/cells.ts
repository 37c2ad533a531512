import { isNumber } from '../numbers.ts';
import { filledCells, type TableRecord } from './records.ts';

const MISSING = /^(|-|\.|\?|#?n\/?a|[+-]?(nan|inf|infinity|∞)|null|none|#[a-z/0]+[!?])$/i;
const TRUTHS = new Map([
  ['true', 1],
  ['false', 0],
]);

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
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

export function holdsNumber(cell: string): boolean {
  return isNumber(unformatted(cell).text);
}

/** A number or a truth value: what a feature can be. */
export function holdsValue(cell: string): boolean {
  return holdsNumber(cell) || truthOf(cell) !== undefined;
}

export function holdsText(cell: string): boolean {
  return !isMissing(cell) && !holdsValue(cell);
}

/** A lone remark or a row of totals, as people put below a table. */
export function looksLikeFooter(record: TableRecord): boolean {
  const [first, second] = filledCells(record);
  if (/^((grand )?totals?|sum|summe|mean|average):?$/i.test(first)) return true;
  return second === undefined && holdsText(first);
}
