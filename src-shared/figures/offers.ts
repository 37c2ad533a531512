import { TUNED } from '../sweeps/expressions.ts';
import type { Sweep } from '../sweeps/sweep.ts';

interface Remedy {
  /** On a button, and as advice on the command line. */
  label: string;
  advice(sweep: Sweep): string;
  change(sweep: Sweep): Partial<Sweep>;
}

const longer = ({ epochs }: Sweep): number => 4 * epochs;
const finer = ({ pointsPerEpoch }: Sweep): number => 8 * pointsPerEpoch;

/** The ways to run a sweep again that would settle what a conclusion leaves open. */
export const OFFERS = {
  'tune-steps': {
    label: 'Tune the steps',
    advice: ({ methods }) =>
      methods.some(({ step }) => step)
        ? 'write "tuned" for the sweep’s step and for the methods’ own'
        : 'add --step tuned',
    change: ({ methods }) => ({
      step: [TUNED],
      methods: methods.map((method) => (method.step ? { ...method, step: [TUNED] } : method)),
    }),
  },
  'scale-features': {
    label: 'Scale features',
    advice: () => 'add --scale-features',
    change: ({ problem }) =>
      problem.kind === 'linear' ? { problem: { ...problem, scaleFeatures: true } } : {},
  },
  'more-epochs': {
    label: 'Run longer',
    advice: (sweep) => `add --epochs ${longer(sweep)}`,
    change: (sweep) => ({ epochs: longer(sweep) }),
  },
  'more-points': {
    label: 'Trace more finely',
    advice: (sweep) => `give the sweep "pointsPerEpoch": ${finer(sweep)}`,
    change: (sweep) => ({ pointsPerEpoch: finer(sweep) }),
  },
  'run-on': {
    label: 'Run past the tolerance',
    advice: () => 'leave out the tolerance',
    change: () => ({ tolerance: undefined }),
  },
  'race-again': { label: 'Race again', advice: () => 'tune again', change: () => ({}) },
} satisfies Record<string, Remedy>;

export type Offer = keyof typeof OFFERS;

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

/** The sweep that takes up an offer. It gets a new name, which says how it differs. */
export function sweepFor(offer: Offer, sweep: Sweep): Sweep {
  const { change }: Remedy = OFFERS[offer];
  return { ...sweep, ...change(sweep), name: undefined };
}
