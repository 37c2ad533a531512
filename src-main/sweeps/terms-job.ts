import type { Declared } from '../../src-shared/problems/losses.ts';
import type { LinearProblem } from '../../src-shared/problems/problem.ts';
import type { Staged } from '../kernel/stage.ts';
import { located } from '../solver/code/fault.ts';
import { checkLoss, checkPenalty, loadTerms } from '../solver/code/terms.ts';
import { constantLoss } from './test-checks.ts';

export interface TermsRequest {
  problem: Pick<LinearProblem, 'loss' | 'penalty'>;
  /** The data that the files are checked on. Reading it needs what they declare, so a first call comes without it. */
  staged?: Staged;
}

/** Runs a problem's loss file and penalty file. `baseline` is that of a regression's test set. */
export function job({ problem, staged }: TermsRequest): { declared: Declared; baseline?: number } {
  const { loss, penalty } = loadTerms(problem);
  const declared: Declared = {};
  let baseline: number | undefined;
  if (loss && typeof problem.loss === 'object') {
    const { classes, convex, smoothness, isOfResidual } = loss;
    declared.lossFile = { classes, convex, smoothness, isOfResidual };
    if (staged) checkLoss(problem.loss, loss, staged.targets);
    const test = staged?.test;
    if (test && !classes) baseline = located([problem.loss], () => constantLoss(loss.value, staged, test));
  }
  if (penalty && problem.penalty) {
    declared.penaltyFile = { convex: penalty.convex, smoothness: penalty.smoothness };
    if (staged) checkPenalty(problem.penalty, penalty);
  }
  return { declared, baseline };
}
