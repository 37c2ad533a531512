import type { Remedy } from '../text/messages.ts';

export type Offer = Remedy;

/** One sentence of a conclusion, and what would settle the doubt that it raises. */
export interface Finding {
  text: string;
  offer?: Offer;
}

export const textOf = (findings: Finding[]): string => findings.map(({ text }) => text).join(' ');

/** No step and no number of epochs makes up for the features' scale, so that offer stands alone. */
export function offersOf(findings: Finding[]): Offer[] {
  const offers = [...new Set(findings.flatMap(({ offer }) => offer ?? []))];
  return offers.includes('scale-features') ? ['scale-features'] : offers;
}
