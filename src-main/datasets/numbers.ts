import { quoted } from '../../src-shared/text/validation.ts';
import { words } from '../../src-shared/text/messages.ts';
import { LARGEST_VALUE } from './limits.ts';
import type { Notices } from './notices.ts';
import { FileFault, option } from './wording.ts';

export type DecimalMark = '.' | ',';

const INTEGER = /^[+-]?\d+$/;
/** One mark, which cannot be a thousands separator. */
const FRACTION = /^[+-]?(?![1-9]\d{0,2}[.,]\d{3}$)\d*[.,]\d+(?:e[+-]?\d+)?$/i;
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const COMMA_GROUPED = /^[+-]?[1-9]\d{0,2}(?:,\d{2,3}){0,9},\d{3}(?:\.\d*)?$/;
const SPACE_GROUPED = /^[+-]?\d{1,3}(?:[\s'’]\d{3}){1,9}(?:[.,]\d*)?$/;
const NOT_FINITE = /^[+-]?(?:nan|inf|infinity|∞|1\.#(?:inf|ind|qnan)\d*)$/i;

/** Typographic minus signs and full-width characters as their ASCII originals. */
export function asciiSigns(text: string): string {
  return text
    .replace(/[\u2010-\u2014\u2212]/g, '-')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
}

function withPoint(text: string): number {
  if (PLAIN.test(text)) return Number(text);
  return COMMA_GROUPED.test(text) ? Number(text.replaceAll(',', '')) : NaN;
}

/** What a text means under each decimal mark; NaN where it is no number. */
export function readingsOf(text: string): Record<DecimalMark, number> {
  // The two usual spellings come first, for speed.
  if (FRACTION.test(text)) {
    return text.includes('.')
      ? { '.': Number(text), ',': NaN }
      : { '.': NaN, ',': Number(text.replace(',', '.')) };
  }
  if (INTEGER.test(text)) return { '.': Number(text), ',': Number(text) };
  // Fortran writes its exponent with a D.
  let plain = asciiSigns(text).replace(/(?<=[\d.])d(?=[+-]\d+$)/i, 'e');
  if (SPACE_GROUPED.test(plain)) plain = plain.replace(/[\s'’]/g, '');
  return {
    '.': withPoint(plain),
    ',': withPoint(plain.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'))),
  };
}

export function isNumber(text: string): boolean {
  const readings = readingsOf(text);
  return !Number.isNaN(readings['.']) || !Number.isNaN(readings[',']);
}

/** Asks for the file to be read again, in the light of what this reading found. */
export class Reread extends Error {
  readonly findings: Findings;

  constructor(findings: Findings) {
    super('The file must be read again.');
    this.findings = findings;
  }
}

export interface Findings {
  /** Some number has a comma, so every number is evidence, and none may be left to the scanner. */
  hasCommas?: boolean;
  decimal?: DecimalMark;
  indexBase?: 0;
  /** Columns of text in which some cells look like numbers, whose spelling must then be kept. */
  textPositions?: number[];
  /** By a column's position: whether its dates have the day or the month first. */
  dateOrders?: Record<number, 'day' | 'month'>;
}

interface Sighting {
  text: string;
  line: number;
}

/**
 * Reads numbers in every spelling. "2,5" and "1,250.5" mean one thing only, and are evidence of the file's decimal
 * mark; "1,250" and "1.250" go by that evidence, and are refused without it.
 */
export class Numbers {
  /** Whether a plain number can be read without passing through here. */
  readonly allowsScanning: boolean;
  readonly #given?: DecimalMark;
  readonly #assumed: DecimalMark;
  readonly #doubtsPoints: boolean;
  readonly #fallback?: DecimalMark;
  readonly #evidence: Partial<Record<DecimalMark, Sighting>> = {};
  #ambiguous?: Sighting;
  #firstComma?: Sighting;

  /**
   * `doubtsPoints`: the file looks as if it came from a place that writes 1.250 for 1250. `fallback`: the mark for
   * ambiguous numbers if the file's own numbers do not show one.
   */
  constructor(
    given: DecimalMark | undefined,
    { hasCommas, decimal }: Findings,
    doubtsPoints = false,
    fallback?: DecimalMark,
  ) {
    this.#given = given;
    this.#assumed = given ?? decimal ?? fallback ?? '.';
    this.#fallback = fallback;
    this.#doubtsPoints = fallback ? fallback === ',' : doubtsPoints;
    this.allowsScanning = given ? given === '.' : !hasCommas && !this.#doubtsPoints;
  }

  get hasDecimalCommas(): boolean {
    return this.#given === ',' || this.#evidence[','] !== undefined;
  }

  /** The decimal mark, if it was given or the file's commas have shown it. */
  get mark(): DecimalMark | undefined {
    if (this.#fallback && this.#ambiguous) return this.#assumed;
    return this.hasDecimalCommas ? ',' : (this.#given ?? (this.#firstComma && '.'));
  }

  /** NaN for a text that is no number. */
  read(text: string, line: number): number {
    const value = this.#choose(readingsOf(text), { text, line });
    if (Number.isNaN(value) ? NOT_FINITE.test(text) : !Number.isFinite(value)) {
      throw new FileFault(`the value ${quoted(text)} is not finite. Replace it, or remove the row.`, line);
    }
    if (Math.abs(value) > LARGEST_VALUE) {
      throw new FileFault(
        `the value ${quoted(text)} is above the limit of ${LARGEST_VALUE}. Rescale the data.`,
        line,
      );
    }
    return value;
  }

  #choose({ '.': point, ',': comma }: Record<DecimalMark, number>, sighting: Sighting): number {
    if (Object.is(point, comma)) return point;
    const only = Number.isNaN(comma) ? '.' : Number.isNaN(point) ? ',' : null;
    if (this.#given && only && only !== this.#given) {
      const fault = `${quoted(sighting.text)} does not fit the decimal mark "${this.#given}".`;
      throw new FileFault(words`${fault} Correct it, or change ${option('decimal')}.`, sighting.line);
    }
    if (!this.#given && sighting.text.includes(',')) {
      if (this.allowsScanning) throw new Reread({ hasCommas: true });
      this.#firstComma ??= sighting;
    }
    if (only) this.#evidence[only] ??= sighting;
    else this.#ambiguous ??= sighting;
    return (only ?? this.#assumed) === '.' ? point : comma;
  }

  /** After the last number: refuses what stayed ambiguous, and says what was decided. */
  settle(notices: Notices, advice?: string): void {
    if (this.#given || !(this.#firstComma || this.#doubtsPoints)) return;
    const { '.': point, ',': comma } = this.#evidence;
    const decimal = !point === !comma ? this.#fallback : comma ? ',' : '.';
    if (this.#ambiguous && !decimal) throw ambiguity(this.#ambiguous, advice);
    if (this.#ambiguous && decimal !== this.#assumed) throw new Reread({ hasCommas: true, decimal });
    const example = comma ?? this.#firstComma;
    if (!example) return;
    const role = comma || decimal === ',' ? 'decimal commas' : 'thousands separators';
    const beside = comma && point ? ` Line ${point.line} has a decimal point, which was read as one.` : '';
    notices.atLine(
      example.line,
      `commas in numbers, as in ${quoted(example.text)}, were read as ${role}.${beside}`,
    );
  }
}

function ambiguity({ text, line }: Sighting, advice?: string): FileFault {
  const { '.': point, ',': comma } = readingsOf(text);
  const mark = text.includes(',') ? 'comma' : 'point';
  return new FileFault(
    [
      `${quoted(text)} may have a decimal ${mark} or a thousands separator. `,
      advice ?? words`Set ${option('decimal')} to "," to read ${comma}, or to "." to read ${point}.`,
    ],
    line,
  );
}
