import type { LossName, ProblemFacts } from '../../../src-shared/problems/problem.ts';
import type { RunResult } from '../../../src-shared/sweeps/run.ts';
import { fileNameOf } from '../../../src-shared/text/code.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { LOSS } from '../../../src-shared/problems/losses.ts';
import { exactNumber } from '../csv.ts';
import { hasConstant, inFileUnits, type Features } from './origin.ts';

/** The solver decides only how `liblinear-predict` reads aᵀx: as a class, with a probability, or as a value. */
const SOLVERS: Record<LossName, string> = {
  logistic: 'L2R_LR',
  'squared-hinge': 'L2R_L2LOSS_SVC',
  'least-squares': 'L2R_L2LOSS_SVR',
};

/** Why LIBLINEAR's format cannot hold the model of this problem, if it cannot. */
export function liblinearObstacle(features: Features): string | null {
  const { normalizeRows, loss } = features.problem;
  if (typeof loss !== 'string')
    return `A LIBLINEAR model must name one of LIBLINEAR's own losses, and this experiment has ${fileNameOf(loss)}. Export the weights instead.`;
  const { classes } = LOSS[loss];
  if (!normalizeRows || (classes && !hasConstant(features))) return null;
  const what = classes ? 'the class, since the model has a constant term' : 'the predicted value';
  return `A LIBLINEAR model cannot divide a row by its norm, as this experiment does, and here that changes ${what}. Run it again without normalising the rows.`;
}

/** The file's own two labels where LIBLINEAR can take them, which is as whole numbers. */
function ownLabels({ negativeLabels }: Features, { positiveLabels }: ProblemFacts): number[] | null {
  const labels = [...(positiveLabels ?? []), ...negativeLabels].map(Number);
  return labels.length === 2 && labels.every((label) => label === (label | 0)) ? labels : null;
}

/** What someone who takes the model away must know. */
export function liblinearCautions(features: Features, facts: ProblemFacts): string[] {
  const { table, indexBase, problem } = features;
  const positive = facts.positiveLabels?.map((label) => JSON.stringify(label)).join(', ');
  return [
    table &&
      "liblinear-predict cannot read CSV, TSV or ARFF files. Convert your rows to the LibSVM format, with the features numbered as in the weights' CSV.",
    !table &&
      indexBase === 0 &&
      'liblinear-predict counts features from 1. Add 1 to each index of the rows that you give it.',
    positive &&
      !ownLabels(features, facts) &&
      `The model predicts 1 for ${positive}, and -1 for any other label.`,
    problem.normalizeRows &&
      "The model leaves out each row's division by its norm. That changes no class, but it does change probabilities.",
  ].filter((caution) => typeof caution === 'string');
}

/** One run's model, for rows as the file has them. */
export function liblinearModel(features: Features, facts: ProblemFacts, { x, status }: RunResult): string {
  const obstacle = liblinearObstacle(features);
  if (obstacle) throw new InputError(obstacle);
  const { weights, constant } = inFileUnits(features, x);
  if (status === 'diverged' || !weights.every(Number.isFinite) || !Number.isFinite(constant))
    throw new InputError('This run diverged, so it has no model. Choose another series, or a smaller step.');
  const lines = [
    `solver_type ${SOLVERS[features.problem.loss as LossName]}`,
    'nr_class 2',
    ...(facts.positiveLabels ? [`label ${(ownLabels(features, facts) ?? [1, -1]).join(' ')}`] : []),
    `nr_feature ${weights.length}`,
    `bias ${hasConstant(features) ? 1 : -1}`,
    'w',
    Array.from(weights, exactNumber).join('\n'),
    ...(hasConstant(features) ? [exactNumber(constant)] : []),
  ];
  return `${lines.join('\n')}\n`;
}
