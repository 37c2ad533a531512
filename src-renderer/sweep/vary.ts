import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import type { LinearProblem, Problem } from '../../src-shared/problems/problem.ts';
import { takesClasses } from '../../src-shared/problems/losses.ts';
import { comparedOn, withLoss } from '../problem/problems.ts';

export interface Variation {
  datasets: DatasetRecord[];
  /** With none, each dataset has the loss that suits its labels. */
  losses: LinearProblem['loss'][];
  gammas: LinearProblem['l2'][];
}

const holdOutOf = (problems: Problem[]): number | undefined =>
  problems.flatMap((problem) => (problem.kind === 'linear' && problem.holdOut) || [])[0];

/** The problems with one of them changed. A hold-out is the study's, so choosing or dropping it changes them all. */
export function withProblem(problems: Problem[], index: number, changed: Problem): Problem[] {
  const before = problems[index];
  const all = problems.with(index, changed);
  if (changed.kind !== 'linear' || changed.test) return all;
  if (before.kind !== 'linear' || before.dataset !== changed.dataset)
    return problems.with(index, { ...changed, holdOut: holdOutOf(problems.toSpliced(index, 1)) });
  const { holdOut } = changed;
  if (holdOut === before.holdOut) return all;
  return all.map((problem) =>
    problem.kind === 'linear' ? { ...problem, holdOut, test: holdOut ? undefined : problem.test } : problem,
  );
}

/**
 * Every combination that the labels allow. A dataset that the form has already keeps its settings there. A new one is
 * set up as `svag compare` would, and takes the proximal term and the penalty of the first, and the study's hold-out.
 */
export function varied(current: Problem[], { datasets, losses, gammas }: Variation): LinearProblem[] {
  const linear = current.filter((problem) => problem.kind === 'linear');
  const files = losses.filter((loss) => typeof loss === 'object');
  return datasets.flatMap((record) => {
    const fresh = {
      ...comparedOn(record),
      prox: linear[0]?.prox,
      penalty: linear[0]?.penalty,
      holdOut: holdOutOf(current),
    };
    const own = linear.filter(({ dataset }) => dataset === record.path);
    const positiveLabels = own.find((problem) => problem.positiveLabels)?.positiveLabels;
    const isRegression = !takesClasses(fresh) && !positiveLabels;
    const base = own[0] ?? fresh;
    return (
      isRegression ? (files.length ? files : [fresh.loss]) : losses.length ? losses : [base.loss]
    ).flatMap((loss) => {
      const problem =
        own.find((one) => one.loss === loss) ??
        withLoss({ ...base, positiveLabels: positiveLabels ?? base.positiveLabels }, loss, record);
      return gammas.map((l2) => ({ ...problem, l2 }));
    });
  });
}
