import type { LinearProblem } from '../problems/problem.ts';
import type { Remedy } from '../text/messages.ts';
import { TUNED } from './expressions.ts';
import { asWritten, sweepSchema, type Sweep, type SweepInput } from './sweep.ts';

interface Description {
  /** On its button. */
  label: string;
  /** What it changes in the problem, and in the rest of the sweep. One with neither opens a dialog or starts anew. */
  problem?: Partial<LinearProblem>;
  sweep?(sweep: Sweep): Partial<SweepInput>;
  /** How to take it on the command line, where the message does not say so itself. */
  advice?(sweep: Sweep): string;
}

const longer = ({ epochs }: Sweep): number => 4 * epochs;
const finer = ({ pointsPerEpoch }: Sweep): number => 8 * pointsPerEpoch;

export const REMEDIES: Record<Remedy, Description> = {
  'scale-features': {
    label: 'Scale features',
    problem: { scaleFeatures: true, standardizeFeatures: undefined },
    advice: () => 'add --scale-features',
  },
  'standardize-features': {
    label: 'Standardise features',
    // Features with a mean of zero cannot stand in for a missing intercept, as raw ones often do.
    problem: { standardizeFeatures: true, scaleFeatures: false, intercept: true },
  },
  'least-squares': {
    label: 'Use least squares',
    problem: { loss: 'least-squares', positiveLabels: undefined },
  },
  logistic: { label: 'Use the logistic loss', problem: { loss: 'logistic' } },
  'choose-labels': { label: 'Choose them again', problem: { positiveLabels: undefined } },
  'exact-l2': { label: 'Use the exact mode', problem: { l2Mode: 'exact' } },
  'no-test-set': { label: 'No test set', problem: { test: undefined, holdOut: undefined } },
  'change-reading': { label: 'Change how it is read…' },
  'tune-steps': {
    label: 'Tune the steps',
    sweep: ({ methods }) => ({
      step: [TUNED],
      methods: methods.map((method) => (method.step ? { ...method, step: [TUNED] } : method)),
    }),
    advice: ({ methods }) =>
      methods.some(({ step }) => step)
        ? 'write "tuned" for the sweep’s step and for the methods’ own'
        : 'add --step tuned',
  },
  'more-epochs': {
    label: 'Run longer',
    sweep: (sweep) => (sweep.passes ? { passes: longer(sweep) } : { epochs: longer(sweep) }),
    advice: (sweep) => `add --${sweep.passes ? 'passes' : 'epochs'} ${longer(sweep)}`,
  },
  'more-points': {
    label: 'Trace more finely',
    sweep: (sweep) => ({ pointsPerEpoch: finer(sweep) }),
    advice: (sweep) => `give the sweep "pointsPerEpoch": ${finer(sweep)}`,
  },
  'run-on': {
    label: 'Run past the tolerance',
    sweep: () => ({ tolerance: undefined }),
    advice: () => 'leave out the tolerance',
  },
  'race-again': { label: 'Race again', advice: () => 'tune again' },
};

export function mended(problem: LinearProblem, remedy: Remedy): LinearProblem {
  return { ...problem, ...REMEDIES[remedy].problem };
}

/** The sweep that takes up a remedy. It gets a new name, which says how it differs. */
export function sweepFor(remedy: Remedy, sweep: Sweep): Sweep {
  const problem = sweep.problem.kind === 'linear' ? mended(sweep.problem, remedy) : sweep.problem;
  return sweepSchema.parse({
    ...asWritten(sweep),
    problem,
    ...REMEDIES[remedy].sweep?.(sweep),
    name: undefined,
  });
}
