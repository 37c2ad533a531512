import { loadDataset } from '../../../src-main/datasets/load.ts';
import { dataFile } from '../../support/data.ts';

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

export async function realProblem({ dataset, loss, l2 = 0, positiveLabels }) {
  const { matrix, labels } = await loadDataset(dataFile(dataset));
  const positive = positiveLabels ?? [labels.reduce((a, b) => Math.max(a, b))];
  const targets =
    loss === 'least-squares' ? labels : labels.map((label) => (positive.includes(label) ? 1 : -1));
  return { matrix, targets, loss, l2 };
}
