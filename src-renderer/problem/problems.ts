import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import {
  problemSchema,
  type LinearProblem,
  type RotationProblem,
} from '../../src-shared/problems/problem.ts';
import { hasClasses, recallPositiveLabels } from '../datasets/labels.ts';

export const PAPER_ROTATION: RotationProblem = { kind: 'rotation', n: 100, angleDegrees: 179 };

/** The default linear problem, before a dataset is chosen. */
export function blankProblem(): LinearProblem {
  // The schema fills in the defaults, but refuses an empty path.
  return { ...(problemSchema.parse({ kind: 'linear', dataset: '?' }) as LinearProblem), dataset: '' };
}

/** Moves a problem's settings to a dataset, with a loss and positive labels that suit its labels. */
export function problemOn(dataset: DatasetRecord, settings = blankProblem()): LinearProblem {
  const loss = hasClasses(dataset.summary) ? settings.loss : 'least-squares';
  const positiveLabels = loss === 'least-squares' ? undefined : recallPositiveLabels(dataset);
  return { ...settings, dataset: dataset.path, read: dataset.read, loss, positiveLabels };
}

/** A few words for each setting that is off by default. */
export function optionsInUse({
  scaleFeatures,
  normalizeRows,
  intercept,
  l2Mode,
  prox,
}: LinearProblem): string[] {
  const options = {
    scaled: scaleFeatures,
    normalised: normalizeRows,
    intercept,
    'stored table': l2Mode === 'stored',
    'proximal step': prox,
  };
  return Object.entries(options).flatMap(([words, isOn]) => (isOn ? [words] : []));
}
