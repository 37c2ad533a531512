import * as z from 'zod';
import { formatNumber } from '../text/numbers.ts';

/** γ: a number, or a multiple of 1/n such as "1/n" and "0.1/n". */
export type L2 = number | string;

const PER_ROW = /^\s*((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*\/\s*n\s*$/i;

/** The c of "c/n"; NaN for any other text. */
const numeratorOf = (text: string): number => Number(PER_ROW.exec(text)?.[1]);

export const l2Schema = z.union([
  z.number().nonnegative(),
  z.string().refine((text) => Number.isFinite(numeratorOf(text)), {
    error: ({ input }) => `${JSON.stringify(input)} is not a γ. Write a number without quotes, or "1/n"`,
  }),
]);

/** γ as a number, for n training rows. */
export function l2Of({ l2 }: { l2: L2 }, { n }: { n: number }): number {
  return typeof l2 === 'number' ? l2 : numeratorOf(l2) / n;
}

export function formatL2(l2: L2): string {
  return typeof l2 === 'number' ? formatNumber(l2) : l2;
}
