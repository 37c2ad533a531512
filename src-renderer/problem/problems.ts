import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import {
  problemSchema,
  type LinearProblem,
  type Problem,
  type RotationProblem,
} from '../../src-shared/problems/problem.ts';
import { comparedProblem } from '../../src-shared/sweeps/set-up.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { recallPositiveLabels } from '../datasets/labels.ts';
import { baseName } from '../../src-shared/text/names.ts';
import { takesClasses } from '../../src-shared/problems/losses.ts';
import { hasClasses, isRegression } from '../../src-shared/problems/labels.ts';

export const PAPER_ROTATION: RotationProblem = { kind: 'rotation', n: 100, angleDegrees: 179 };

/** The default linear problem, before a dataset is chosen. */
export function blankProblem(): LinearProblem {
  // The schema fills in the defaults, but refuses an empty path.
  return { ...(problemSchema.parse({ kind: 'linear', dataset: '?' }) as LinearProblem), dataset: '' };
}

/** A problem on a dataset, with a loss that suits its labels. Of another problem it keeps nothing that was about that one's data. */
export function problemOn(dataset: DatasetRecord, earlier = blankProblem()): LinearProblem {
  const { l2, l2Mode, prox, penalty } = earlier;
  const classes = !isRegression(dataset.summary);
  const usualLoss = classes ? 'logistic' : 'least-squares';
  // Only running a loss file tells which labels it suits, so it is kept.
  const loss = (takesClasses(earlier) ?? classes) === classes ? earlier.loss : usualLoss;
  const positiveLabels = classes ? recallPositiveLabels(dataset) : undefined;
  return {
    ...blankProblem(),
    l2,
    l2Mode,
    prox,
    penalty,
    dataset: dataset.path,
    read: dataset.read,
    loss,
    positiveLabels,
  };
}

/** The problem that `svag compare` sets up on a dataset. It keeps what `problemOn` does, and the labels chosen before. */
export function comparedOn(dataset: DatasetRecord, earlier?: Problem): LinearProblem {
  const plain = problemOn(dataset, earlier?.kind === 'linear' ? earlier : { ...blankProblem(), l2: '1/n' });
  const { loss, l2, positiveLabels } = plain;
  const given = { loss, l2, ...(positiveLabels && { positiveLabels }) };
  return { ...plain, ...comparedProblem(given, dataset.summary) };
}

/** Positive labels go with classes, and centred targets with a regression that has an intercept. */
export function withLoss(
  problem: LinearProblem,
  loss: LinearProblem['loss'],
  dataset?: DatasetRecord,
): LinearProblem {
  if (loss === problem.loss) return problem;
  const usual = dataset && comparedProblem<Partial<LinearProblem>>({ loss }, dataset.summary);
  const labels =
    problem.positiveLabels ??
    (dataset && hasClasses(dataset.summary)
      ? (recallPositiveLabels(dataset) ?? usual?.positiveLabels)
      : undefined);
  return {
    ...problem,
    loss,
    positiveLabels: takesClasses({ loss }) === false ? undefined : labels,
    centerTargets: problem.intercept ? usual?.centerTargets : undefined,
  };
}

/** A few words for each setting that is off by default. */
export function optionsInUse({
  scaleFeatures,
  standardizeFeatures,
  normalizeRows,
  intercept,
  centerTargets,
  l2Mode,
  prox,
}: LinearProblem): string[] {
  const options = {
    scaled: scaleFeatures && !standardizeFeatures,
    standardised: standardizeFeatures,
    normalised: normalizeRows,
    intercept,
    'targets centred': centerTargets,
    'stored table': l2Mode === 'stored',
    'proximal step': prox,
  };
  return Object.entries(options).flatMap(([words, isOn]) => (isOn ? [words] : []));
}

/** "20% held out", "tested on a9a.t", or nothing. */
export function testSetWords({ test, holdOut }: LinearProblem): string[] {
  if (test) return [`tested on ${baseName(test)}`];
  return holdOut ? [`${formatNumber(100 * holdOut)}% held out`] : [];
}
