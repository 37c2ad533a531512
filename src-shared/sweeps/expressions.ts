/** The ways to write θ and the step in a sweep file, such as "0.1n" and "1/(2L)". */
export type Expression = number | string;

/** In place of a step: each method and θ gets the one that a pilot finds best for it. */
export const TUNED = 'tuned';

export interface Multiple<Unit> {
  factor: number;
  unit: Unit;
}
export type ThetaForm = Multiple<'1' | 'n'>;
export type StepForm = Multiple<'1' | '1/L' | '1/Lmean' | 'bound'>;

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const PLAIN = new RegExp(`^[+-]?${NUMBER}$`);
const TIMES_N = new RegExp(`^([+-]?)(?:(${NUMBER})\\*?)?n(?:/(${NUMBER}))?$`);
const OVER_L = new RegExp(`^(${NUMBER})/(?:l(mean)?|\\((?:(${NUMBER})\\*?)?l(mean)?\\))$`);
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
  const [, factor, mean, divisor = '1', bracketedMean] = match;
  return { factor: Number(factor) / Number(divisor), unit: (mean ?? bracketedMean) ? '1/Lmean' : '1/L' };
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
