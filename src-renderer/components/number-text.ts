export interface NumberRules {
  /** Whether the field may be left empty. */
  optional?: boolean;
  integer?: boolean;
  positive?: boolean;
  min?: number;
  max?: number;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Reads what was typed, or says what to type instead. */
export function readNumber(typed: string, rules: NumberRules = {}): { value?: number; error?: string } {
  const text = typed.trim().replaceAll('−', '-');
  if (text === '' && rules.optional) return {};
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  if (rules.integer && !Number.isSafeInteger(value)) return { error: 'Enter a whole number.' };
  if (!Number.isFinite(value)) return { error: 'Enter a number, such as 0.5 or 1e-4.' };
  if (rules.positive && value <= 0) return { error: 'Enter a number above 0.' };
  if (value < (rules.min ?? -Infinity)) return { error: `Enter ${rules.min} or more.` };
  if (value > (rules.max ?? Infinity)) return { error: `Enter ${rules.max} or less.` };
  return { value };
}

/** A spelling that reads back exactly, with small numbers as a researcher types them: 1e-4. */
export function spellNumber(value: number | undefined): string {
  if (value === undefined) return '';
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value);
}
