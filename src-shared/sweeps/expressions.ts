/** The ways to write θ and the step in a sweep file, such as "0.1n" and "1/(2L)". */
export type Expression = number | string;

/** In place of a step: each method and θ gets the one that a pilot finds best for it. */
export const TUNED = 'tuned';

export interface Multiple<Unit> {
  factor: number;
  unit: Unit;
}
export type ThetaForm = Multiple<'1' | 'n'>;
export type StepForm = Multiple<'1' | '1/L' | '1/Lmean' | '1/Lfull' | 'bound'>;

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const PLAIN = new RegExp(`^[+-]?${NUMBER}$`);
const TIMES_N = new RegExp(`^([+-]?)(?:(${NUMBER})\\*?)?n(?:/(${NUMBER}))?$`);
const OVER_L = new RegExp(`^(${NUMBER})/(?:l(mean|full)?|\\((?:(${NUMBER})\\*?)?l(mean|full)?\\))$`);
const TIMES_START = new RegExp(`^(${NUMBER})\\*?start$`);
const TIMES_BOUND = new RegExp(`^(?:(${NUMBER})\\*?)?bound$`);

function normalise(expression: Expression): string {
  return String(expression)
    .normalize('NFKC')
    .toLowerCase()
    .trim()
    .replace(/(?<![\d.])\s+|\s+(?![\d.])/g, '')
    .replace(/[−–]/g, '-')
    .replace(/[×·]/g, '*');
}

export function isTunedStep(expression: Expression): boolean {
  return normalise(expression) === TUNED;
}

/** "sag" is θ = 1, and with mini-batches θ = b. */
export function isSag(expression: Expression): boolean {
  return normalise(expression) === 'sag';
}

function readTheta(text: string): ThetaForm | null {
  if (text === 'sag') return { factor: 1, unit: '1' };
  if (text === 'saga') return { factor: 1, unit: 'n' };
  if (PLAIN.test(text)) return { factor: Number(text), unit: '1' };
  const match = TIMES_N.exec(text);
  if (!match) return null;
  const [, sign, factor = '1', divisor = '1'] = match;
  return { factor: Number(sign + factor) / Number(divisor), unit: 'n' };
}

function readStep(text: string): StepForm | null {
  if (PLAIN.test(text)) return { factor: Number(text), unit: '1' };
  const share = TIMES_BOUND.exec(text);
  if (share) return { factor: Number(share[1] ?? 1), unit: 'bound' };
  const match = OVER_L.exec(text);
  if (!match) return null;
  const [, factor, which, divisor = '1', bracketed] = match;
  const unit = `1/L${which ?? bracketed ?? ''}` as StepForm['unit'];
  return { factor: Number(factor) / Number(divisor), unit };
}

/** Null when the text is no finite θ. */
export function parseTheta(expression: Expression): ThetaForm | null {
  const form = readTheta(normalise(expression));
  return form && Number.isFinite(form.factor) ? form : null;
}

/** Null when the text is no positive, finite step. */
export function parseStep(expression: Expression): StepForm | null {
  const form = readStep(normalise(expression));
  return form && form.factor > 0 && Number.isFinite(form.factor) ? form : null;
}

/** The c of a tolerance "c*start"; null for any other text, and unless 0 < c < 1. */
export function shareOfStart(text: string): number | null {
  const share = Number(TIMES_START.exec(normalise(text))?.[1]);
  return share > 0 && share < 1 ? share : null;
}
