import { unstage } from '../../src-main/kernel/stage.ts';
import { openProblem } from '../../src-main/sweeps/open-problem.ts';
import { problemSchema } from '../../src-shared/problems/problem.ts';
import { dataFile } from '../support/data.ts';

/** A problem from dense rows. */
export function linearOf(rows, targets, loss, l2 = 0) {
  const entries = rows.map((row) => [...row.entries()].filter(([, value]) => value !== 0));
  let count = 0;
  const matrix = {
    rows: rows.length,
    features: rows[0].length,
    rowStart: Uint32Array.from([0, ...entries.map((row) => (count += row.length))]),
    indices: Uint32Array.from(entries.flat(), ([index]) => index),
    values: Float64Array.from(entries.flat(), ([, value]) => value),
  };
  return { matrix, targets: Float64Array.from(targets), loss, l2 };
}

export async function realProblem({ dataset, ...settings }) {
  const problem = problemSchema.parse({ kind: 'linear', dataset: dataFile(dataset), ...settings });
  return unstage((await openProblem(problem)).staged);
}
