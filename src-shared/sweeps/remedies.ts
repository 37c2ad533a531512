import { takesStep } from '../methods/methods.ts';
import type { DatasetSummary } from '../problems/dataset.ts';
import type { LinearProblem } from '../problems/problem.ts';
import type { Remedy } from '../text/messages.ts';
import { TUNED } from './expressions.ts';
import { comparedProblem, comparedSettings } from './set-up.ts';
import { asWritten, PAPER_THETAS, sweepSchema, type Sweep, type SweepInput } from './sweep.ts';

interface Description {
  /** On its button. */
  label: string;
  /** What it changes in the problem, and in the rest of the sweep. One with neither opens a dialog or starts anew. */
  problem?: Partial<LinearProblem>;
  sweep?(sweep: Sweep, tolerance?: number): Partial<SweepInput>;
  /** The flags of `svag run` that make the change, if there are any. */
  flags?(sweep: Sweep, tolerance?: number): string | undefined;
  /** How to take it on the command line, where adding the flags is not the best way. */
  advice?(sweep: Sweep): string;
}

const longer = ({ epochs }: Sweep): number => 4 * epochs;
const finer = ({ pointsPerEpoch }: Sweep): number => 8 * pointsPerEpoch;
const tighter = ({ tolerance = 1 }: Sweep): number => Number((tolerance / 100).toPrecision(1));
const lacksL2 = ({ problem }: Sweep): boolean => problem.kind === 'linear' && problem.l2 === 0;

const hasSteps = ({ methods }: Sweep): boolean => methods.some(takesStep);

const SCALED = { scaleFeatures: true, standardizeFeatures: undefined };
const AUTOMATIC_BUDGET = { passes: 'auto', epochs: undefined, pointsPerEpoch: undefined };

const tunedSteps = ({ methods }: Sweep): Partial<SweepInput> => ({
  step: [TUNED],
  methods: methods.map((method) => (method.step ? { ...method, step: [TUNED] } : method)),
});

const COMPARE: Description = {
  label: 'Make a fair comparison',
  sweep(sweep) {
    const theta = sweep.theta.join() === PAPER_THETAS.join() ? {} : { theta: sweep.theta };
    return { ...AUTOMATIC_BUDGET, ...comparedSettings({ ...tunedSteps(sweep), ...theta }) };
  },
  flags: (sweep) =>
    `${lacksL2(sweep) ? '--l2 1/n ' : ''}${hasSteps(sweep) ? '--step tuned ' : ''}--tolerance auto --passes auto`,
  advice: (sweep) =>
    `use svag compare in place of svag run, and let it choose ${lacksL2(sweep) ? 'γ, ' : ''}${hasSteps(sweep) ? 'the step sizes, ' : ''}the tolerance and the length of the runs`,
};

export const REMEDIES: Record<Remedy, Description> = {
  'scale-features': {
    label: 'Scale features',
    problem: SCALED,
    flags: () => '--scale-features',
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
  'choose-labels': { label: 'Choose the labels again', problem: { positiveLabels: undefined } },
  'exact-l2': { label: 'Use the exact L2 mode', problem: { l2Mode: 'exact' } },
  'no-test-set': { label: 'No test set', problem: { test: undefined, holdOut: undefined } },
  'change-reading': { label: 'Change how it is read…' },
  'tune-steps': {
    label: 'Tune the steps',
    sweep: tunedSteps,
    flags: ({ methods }) => (methods.some(({ step }) => step) ? undefined : '--step tuned'),
    advice: ({ methods }) =>
      methods.some(({ step }) => step)
        ? 'set "step" to "tuned" for the sweep and for each method that has its own'
        : 'add --step tuned',
  },
  retune: {
    label: 'Tune for this tolerance',
    sweep: (_, tolerance) => (tolerance ? { tolerance } : { ...AUTOMATIC_BUDGET, tolerance: 'auto' }),
    flags: (_, tolerance) => `--tolerance ${tolerance ?? 'auto'}`,
  },
  regularize: { label: 'Use γ = 1/n', problem: { l2: '1/n' }, flags: () => '--l2 1/n' },
  compare: COMPARE,
  'scale-and-compare': {
    ...COMPARE,
    problem: { ...SCALED, l2: '1/n' },
    flags: (sweep) => `--scale-features ${COMPARE.flags?.(sweep)}`,
  },
  'scale-and-regularize': {
    label: 'Scale features and use γ = 1/n',
    problem: { ...SCALED, l2: '1/n' },
    flags: () => '--scale-features --l2 1/n',
  },
  tighten: {
    label: 'Tighten the tolerance',
    sweep: (sweep) => ({ tolerance: tighter(sweep) }),
    flags: (sweep) => `--tolerance ${tighter(sweep)}`,
  },
  'enough-passes': {
    label: 'Run as long as needed',
    sweep: () => AUTOMATIC_BUDGET,
    flags: () => '--passes auto',
    advice: () => 'use --passes auto in place of the length that you gave',
  },
  'more-epochs': {
    label: 'Run longer',
    sweep: (sweep) => (sweep.passes ? { passes: longer(sweep) } : { epochs: longer(sweep) }),
    flags: (sweep) => `--${sweep.passes ? 'passes' : 'epochs'} ${longer(sweep)}`,
  },
  'more-points': {
    label: 'Record more points',
    sweep: (sweep) => ({ pointsPerEpoch: finer(sweep) }),
    advice: (sweep) => `set "pointsPerEpoch" to ${finer(sweep)} in the sweep file`,
  },
  'run-on': {
    label: 'Run past the tolerance',
    sweep: () => ({ tolerance: undefined }),
    advice: () => 'leave out the tolerance',
  },
  'race-again': { label: 'Race again', advice: () => 'run svag tune again' },
};

export function mended(problem: LinearProblem, remedy: Remedy): LinearProblem {
  return { ...problem, ...REMEDIES[remedy].problem };
}

export const makesComparison = (remedy: Remedy): boolean =>
  remedy === 'compare' || remedy === 'scale-and-compare';

/** A table is set up as by `svag compare`, keeping the options that are on. */
function problemFor(remedy: Remedy, problem: LinearProblem, summary?: DatasetSummary): LinearProblem {
  if (!makesComparison(remedy)) return mended(problem, remedy);
  const posed = problem.l2 === 0 ? mended(problem, 'regularize') : problem;
  if (!summary || summary.format === 'libsvm') return mended(posed, remedy);
  const given = Object.entries(posed).filter(([, value]) => value !== false && value !== undefined);
  return { ...posed, ...comparedProblem(Object.fromEntries(given), summary) };
}

/** The sweep that takes up a remedy. It gets a new name, which says how it differs. `tolerance` is the ranking's. */
export function sweepFor(remedy: Remedy, sweep: Sweep, tolerance?: number, summary?: DatasetSummary): Sweep {
  const problem =
    sweep.problem.kind === 'linear' ? problemFor(remedy, sweep.problem, summary) : sweep.problem;
  return sweepSchema.parse({
    ...asWritten(sweep),
    problem,
    ...REMEDIES[remedy].sweep?.(sweep, tolerance),
    name: undefined,
  });
}
