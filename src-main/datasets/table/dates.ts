import { quoted } from '../../../src-shared/text/validation.ts';
import { Reread } from '../numbers.ts';
import { FileFault } from '../wording.ts';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH = `(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)`;
const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?';

/**
 * The ways to write a date, in a syntax that Python shares: the NumPy script uses them too. Of `a` and `b`, either
 * may be the day. Short parts need a four-digit year or slashes, as 1.2.10 is more likely a version.
 */
export const DATE_FORMS = [
  String.raw`(?<y>[12]\d{3}|9999)[-/.](?<m>\d\d?)[-/.](?<d>\d\d?)`,
  String.raw`(?<y>(?:19|20)\d\d)-(?<m>\d\d)`,
  String.raw`(?<d>\d\d?)\. ?(?<m>\d\d?)\. ?(?<y>[12]\d{3})`,
  String.raw`(?<d>\d\d)\.(?<m>\d\d)\.(?<y>\d\d)`,
  String.raw`(?<a>\d\d?)/(?<b>\d\d?)/(?<y>[12]\d{3}|\d\d)`,
  String.raw`(?<a>\d\d?)-(?<b>\d\d?)-(?<y>[12]\d{3})`,
  String.raw`(?<a>\d\d)-(?<b>\d\d)-(?<y>\d\d)`,
  String.raw`${WEEKDAY}(?<d>\d\d?)[- ]?(?<m>${MONTH})[- ]?(?<y>[12]\d{3}|\d\d)`,
  String.raw`${WEEKDAY}(?<m>${MONTH})\.? (?<d>\d\d?),? (?<y>[12]\d{3})`,
  String.raw`(?<m>${MONTH})[- ](?<y>[12]\d{3}|\d\d)`,
];
export const TIME_FORM = String.raw`(?:^|,? |T|(?<=[a-z]\d{4}):)(?<h>[01]?\d|2[0-4]):(?<min>[0-5]\d)(?::(?<s>[0-5]\d(?:\.\d+)?))? ?(?<half>[ap]m)? ?(?:Z|UTC|[a-z]{2,3}t|(?<sign>[-+])(?<zh>\d\d):?(?<zm>\d\d)?)?$`;

const DATES = DATE_FORMS.map((form) => new RegExp(`^${form}$`, 'i'));
const TIME = new RegExp(TIME_FORM, 'i');
const LONGEST = 48;

/** Which of the two comes first in a date such as 01/02/2024. */
export type DateOrder = 'day' | 'month';

type Parts = Partial<Record<string, string>>;

/** Days since 1970-01-01 in UTC, or NaN. A time without a date is a fraction of a day. A zone's name, such as CET, is ignored. */
function daysOf(cell: string, order: DateOrder): number {
  if (cell.length > LONGEST) return NaN;
  const time = TIME.exec(cell);
  const date = time ? cell.slice(0, time.index) : cell;
  const days = time && date === '' ? 0 : wholeDays(date, order);
  if (!time) return days;
  const { h, min, s = '0', half, sign, zh = '0', zm = '0' }: Parts = time.groups ?? {};
  const hours = half ? (Number(h) % 12) + (/p/i.test(half) ? 12 : 0) : Number(h);
  const offset = (sign === '-' ? -1 : 1) * (60 * Number(zh) + Number(zm));
  return days + (60 * (60 * hours + Number(min) - offset) + Number(s)) / 86_400;
}

function wholeDays(text: string, order: DateOrder): number {
  const parts: Parts | undefined = DATES.find((form) => form.test(text))?.exec(text)?.groups;
  if (!parts) return NaN;
  const { y = '', a, b, m = order === 'day' ? b : a, d = (order === 'day' ? a : b) ?? 1 } = parts;
  // POSIX puts two-digit years between 1969 and 2068.
  const year = Number(y) + (y.length > 2 ? 0 : Number(y) < 69 ? 2000 : 1900);
  const month = /\d/.test(m ?? '') ? Number(m) - 1 : MONTHS.indexOf(m?.slice(0, 3).toLowerCase() ?? '');
  const date = new Date(Date.UTC(year, month, Number(d)));
  return date.getUTCMonth() === month ? date.getTime() / 86_400_000 : NaN;
}

/** A date, a time of day, or both. */
export function isDate(cell: string): boolean {
  return /\d/.test(cell) && !(Number.isNaN(daysOf(cell, 'day')) && Number.isNaN(daysOf(cell, 'month')));
}

/** Reads one column's dates as days. A date such as 13/02/2024 shows the order that 01/02/2024 is read in. */
export class DateColumn {
  #order: DateOrder;
  readonly #isKnown: boolean;
  readonly #shown = new Set<DateOrder>();
  #ambiguous?: { cell: string; line: number };

  /** `known` is the order that an earlier pass, or the training file, has shown. */
  constructor(known?: DateOrder) {
    this.#order = known ?? 'day';
    this.#isKnown = known !== undefined;
  }

  /** The order, if anything has shown it. */
  get knownOrder(): DateOrder | undefined {
    return this.#isKnown || this.#shown.size === 1 ? this.#order : undefined;
  }

  /** NaN for a cell that is no date. */
  read(cell: string, line: number): number {
    const [day, month] = [daysOf(cell, 'day'), daysOf(cell, 'month')];
    if (Object.is(day, month)) return day;
    const only = Number.isNaN(month) ? 'day' : Number.isNaN(day) ? 'month' : null;
    if (only) this.#shown.add(only);
    else this.#ambiguous ??= { cell, line };
    return (only ?? this.#order) === 'day' ? day : month;
  }

  /** After the last cell: refuses what stayed ambiguous, or has the file read again in the order that it showed. */
  settle(position: number, found: Record<number, DateOrder> = {}): void {
    const [shown = this.#order] = this.#shown;
    if (this.#ambiguous && (this.#shown.size > 1 || !this.knownOrder)) {
      const { cell, line } = this.#ambiguous;
      const fault = `${quoted(cell)} may have the day or the month first. Write the dates as in 2024-12-31.`;
      throw new FileFault(fault, line);
    }
    if (this.#ambiguous && shown !== this.#order)
      throw new Reread({ dateOrders: { ...found, [position]: shown } });
    this.#order = shown;
  }
}
