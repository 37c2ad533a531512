import { formatNumber, powerOfTen } from './numbers.ts';

/** A stretch of text on the baseline, or a subscript or superscript. */
export interface Span {
  text: string;
  script?: 'sub' | 'sup';
}

/** Mathematics, spelt as plain text and for LaTeX's math mode. */
export interface Formula {
  text: string;
  latex: string;
  /** For a typed formula with subscripts or superscripts, which plain text cannot always spell. */
  spans?: Span[];
}

/** Text with formulas in it. A string is only ever text, so a name from a user or a file is safe in any place. */
export type RichText = string | Formula | RichText[];

export const formula = (text: string, latex = text): Formula => ({ text, latex });

/** Formulas side by side, as one. */
export function joinFormulas(...parts: Formula[]): Formula {
  return formula(parts.map(({ text }) => text).join(''), parts.map(({ latex }) => latex).join(''));
}

export function plainText(text: RichText): string {
  if (Array.isArray(text)) return text.map(plainText).join('');
  return typeof text === 'string' ? text : text.text;
}

/** The text for a medium that can raise and lower it. Neighbours on one level are joined. */
export function spansOf(text: RichText): Span[] {
  if (typeof text === 'string') return [{ text }];
  const spans: Span[] = [];
  for (const span of Array.isArray(text) ? text.flatMap(spansOf) : (text.spans ?? [{ text: text.text }])) {
    const last = spans.at(-1);
    if (last && last.script === span.script) last.text += span.text;
    else if (span.text) spans.push({ ...span });
  }
  return spans;
}

/** Leaves out the parts that are absent or empty. */
export function joinText(parts: (RichText | undefined)[], separator = ', '): RichText {
  return parts
    .filter((part): part is RichText => part !== undefined && plainText(part) !== '')
    .flatMap((part, index) => (index ? [separator, part] : [part]));
}

export const powerFormula = (exponent: number): Formula => formula(powerOfTen(exponent), `10^{${exponent}}`);

/** A number as `formatNumber` writes it. LaTeX gets a power of ten in place of "e". */
export function numberFormula(value: number, digits = 3): Formula {
  const text = formatNumber(value, digits);
  if (value < 0) return formula(text, `-${numberFormula(-value, digits).latex}`);
  if (value === Infinity) return formula(text, '\\infty');
  const [factor, exponent] = text.split('e');
  if (exponent === undefined) return formula(text, text.replaceAll(',', '{,}'));
  return formula(text, `${factor === '1' ? '' : `${factor}\\times `}10^{${exponent}}`);
}

/** A number in a sentence or a table. It is a formula only where LaTeX must spell it differently. */
export function numberText(value: number, digits = 3): RichText {
  const number = numberFormula(value, digits);
  return number.latex === number.text ? number.text : number;
}

/** A tag for templates, which keeps the formulas among their values. */
export function rich(strings: TemplateStringsArray, ...values: (RichText | number)[]): RichText {
  const texts = values.map((value) => (typeof value === 'number' ? String(value) : value));
  return strings.flatMap((string, index) => [string, texts[index] ?? '']).filter((part) => part !== '');
}
