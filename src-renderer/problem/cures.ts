import type { DatasetRecord, DatasetSummary } from '../../src-shared/problems/dataset.ts';
import { denseBytes } from '../../src-shared/problems/memory.ts';
import type { LinearProblem } from '../../src-shared/problems/problem.ts';

/** A change to the problem that ends a warning or an error, for a button beside it. */
export interface Cure {
  label: string;
  change: Partial<LinearProblem>;
}

/** Standardising a sparse table is proposed only while its dense form stays this small. */
const PROPOSED_DENSE_BYTES = 2 ** 29;

const SCALE: Cure = {
  label: 'Scale features',
  change: { scaleFeatures: true, standardizeFeatures: undefined },
};
/** Centred features cannot make up for a missing constant, as raw ones often do. */
const STANDARDISE: Cure = {
  label: 'Standardise features',
  change: { standardizeFeatures: true, scaleFeatures: false, intercept: true },
};

export function scalingCure({ format, rows, features, nonzeros }: DatasetSummary): Cure {
  const isAffordable =
    rows * features < 2 * nonzeros || denseBytes({ n: rows, features }) <= PROPOSED_DENSE_BYTES;
  return format !== 'libsvm' && isAffordable ? STANDARDISE : SCALE;
}

export function scaledOn(dataset: DatasetRecord, problem: LinearProblem): LinearProblem {
  return { ...problem, ...scalingCure(dataset.summary).change };
}

/** By the advice that a message gives, in the app's words. */
const CURES: [RegExp, Cure][] = [
  [/“Scale features” instead/, SCALE],
  [
    /use the least-squares loss/,
    { label: 'Use least squares', change: { loss: 'least-squares', positiveLabels: undefined } },
  ],
  [/has text labels/, { label: 'Use the logistic loss', change: { loss: 'logistic' } }],
  [/^“Positive labels”/, { label: 'Choose them again', change: { positiveLabels: undefined } }],
  [/Use the exact L2 mode/, { label: 'Use the exact mode', change: { l2Mode: 'exact' } }],
  [
    /training file|holding out a share/,
    { label: 'No test set', change: { test: undefined, holdOut: undefined } },
  ],
];

export function cureOf(message: string): Cure | undefined {
  return CURES.find(([pattern]) => pattern.test(message))?.[1];
}
