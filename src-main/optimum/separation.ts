import type { Matrix } from '../datasets/matrix.ts';
import { ACCEPTED_ERROR, minimise, shortfall } from './newton.ts';
import { type Budget } from './conjugate-gradients.ts';
import { meanRow } from './sparse.ts';

/*
 * Unregularised logistic loss has no minimiser exactly when some direction d raises a margin bᵢaᵢᵀd and lowers
 * none. The gradient vanishes along it too, so a small gradient cannot tell the two cases apart.
 */

export type Separation =
  | { status: 'separated'; evidence: string }
  /** Every direction that raises a margin lowers another. */
  | { status: 'overlapping' | 'undecided' };

/** A feature, counted from 1, whose own axis is such a direction; 0 if there is none. */
function oneSidedFeature({ rows, features, rowStart, indices, values }: Matrix, signs: Float64Array): number {
  const [RAISES, LOWERS] = [1, 2];
  const effects = new Uint8Array(features);
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      effects[indices[k]] |= signs[i] * values[k] > 0 ? RAISES : LOWERS;
    }
  }
  return effects.findIndex((effect) => effect === RAISES || effect === LOWERS) + 1;
}

function withRow(matrix: Matrix, row: Float64Array): Matrix {
  const used = matrix.rowStart[matrix.rows];
  const rowStart = new Uint32Array(matrix.rows + 2);
  const indices = new Uint32Array(used + row.length);
  const values = new Float64Array(used + row.length);
  rowStart.set(matrix.rowStart);
  indices.set(matrix.indices.subarray(0, used));
  values.set(matrix.values.subarray(0, used));
  let end = used;
  row.forEach((value, j) => {
    if (value !== 0) [indices[end], values[end++]] = [j, value];
  });
  rowStart[matrix.rows + 1] = end;
  return { rows: matrix.rows + 1, features: matrix.features, rowStart, indices, values };
}

/** Solves "no margin below 0, and their mean at least 1" in the least-squares sense, and sees what is left. */
export function separationOf(matrix: Matrix, signs: Float64Array, budget: Budget): Separation {
  const feature = oneSidedFeature(matrix, signs);
  if (feature) {
    return {
      status: 'separated',
      evidence: `the sign of feature ${feature} predicts the class in every row where it is not zero`,
    };
  }

  const n = matrix.rows;
  const floors = new Float64Array(n + 1);
  floors[n] = 1;
  const allSigns = floors.map((_, i) => signs[i] ?? 1);
  const system = shortfall(withRow(matrix, meanRow(matrix, signs)), allSigns, floors, 0);
  const violation = (z: Float64Array): number => {
    const margins = signs.map((sign, i) => sign * z[i]);
    const highest = margins.reduce((most, margin) => Math.max(most, margin), 0);
    return highest ? -margins.reduce((least, margin) => Math.min(least, margin), 0) / highest : Infinity;
  };
  const isSeparating = ({ z }: { z: Float64Array }): boolean => violation(z) <= 1e-13;

  const point = minimise(system, new Float64Array(matrix.features), budget, isSeparating);
  if (isSeparating(point)) {
    return {
      status: 'separated',
      evidence: 'a hyperplane separates the classes, at least in part, with no row on the wrong side',
    };
  }
  return { status: point.error <= ACCEPTED_ERROR && violation(point.z) > 1e-9 ? 'overlapping' : 'undecided' };
}
