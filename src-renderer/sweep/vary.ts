import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import type { LinearProblem, LossName, Problem } from '../../src-shared/problems/problem.ts';
import { LOSS } from '../../src-shared/problems/losses.ts';
import { problemOn } from '../problem/problems.ts';

export interface Variation {
  datasets: DatasetRecord[];
  losses: LossName[];
  gammas: LinearProblem['l2'][];
}

/**
 * Every combination that the labels allow. A dataset that the form has already keeps its settings there, and a new
 * one takes the proximal term of the first.
 */
export function varied(current: Problem[], { datasets, losses, gammas }: Variation): LinearProblem[] {
  const linear = current.filter((problem) => problem.kind === 'linear');
  return datasets.flatMap((record) => {
    const fresh = { ...problemOn(record), prox: linear[0]?.prox };
    const own = linear.filter(({ dataset }) => dataset === record.path);
    const positiveLabels =
      own.find((problem) => problem.positiveLabels)?.positiveLabels ?? fresh.positiveLabels;
    const isRegression = !LOSS[fresh.loss].classes && !positiveLabels;
    const fitting = isRegression ? [fresh.loss] : losses;
    return fitting.flatMap((loss) =>
      gammas.map((l2) => ({
        ...(own[0] ?? fresh),
        loss,
        l2,
        positiveLabels: LOSS[loss].classes ? positiveLabels : undefined,
      })),
    );
  });
}
