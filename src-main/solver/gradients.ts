import { addRow, lossOf, rowDot, proxOf, type LinearData } from './linear.ts';
import type { Operators } from './operators.ts';

/** out ← factor·x. Unrolled, it takes half the time. */
function scale(factor: number, x: Float64Array, out: Float64Array): void {
  let f = 0;
  for (const end = x.length - 3; f < end; f += 4) {
    out[f] = factor * x[f];
    out[f + 1] = factor * x[f + 1];
    out[f + 2] = factor * x[f + 2];
    out[f + 3] = factor * x[f + 3];
  }
  for (; f < x.length; f++) out[f] = factor * x[f];
}

/** Rᵢ = ∇fᵢ with its γ term and its penalty, as a user's method sees it. `out` may be x itself. */
export function gradientOperators(data: LinearData, L: number): Operators {
  const { matrix, targets, l2, penalty, prox } = data;
  const loss = lossOf(data);
  const { rows: n, features, rowStart, indices, values } = matrix;
  const isAllOnes = values.every((value) => value === 1);
  const { slope } = loss;
  const sum = new Float64Array(features);
  return {
    n,
    dimension: features,
    L,
    mu: l2,
    model: { matrix, targets, loss, l2, penalty },
    apply(i, x, out) {
      const start = rowStart[i];
      const end = rowStart[i + 1];
      let z = 0;
      if (isAllOnes) for (let k = start; k < end; k++) z += x[indices[k]];
      else z = rowDot(matrix, i, x);
      const factor = slope(z, targets[i]);
      if (penalty) for (let f = 0; f < features; f++) out[f] = l2 * x[f] + penalty.slope(x[f]);
      else if (l2 === 0) out.fill(0);
      else scale(l2, x, out);
      if (isAllOnes) for (let k = start; k < end; k++) out[indices[k]] += factor;
      else addRow(matrix, i, factor, out);
    },
    prefetch(rows) {
      let total = 0;
      for (let r = 0; r < rows.length; r++) {
        const start = rowStart[rows[r]];
        const last = rowStart[rows[r] + 1] - 1;
        if (last < start) continue;
        total +=
          targets[rows[r]] + indices[start] + indices[last] + (isAllOnes ? 0 : values[start] + values[last]);
      }
      return total;
    },
    applyMean(x, out) {
      sum.fill(0);
      for (let i = 0; i < n; i++) addRow(matrix, i, slope(rowDot(matrix, i, x), targets[i]), sum);
      if (penalty) for (let f = 0; f < features; f++) out[f] = sum[f] / n + l2 * x[f] + penalty.slope(x[f]);
      else for (let f = 0; f < features; f++) out[f] = sum[f] / n + l2 * x[f];
    },
    prox:
      prox &&
      ((x, step) => {
        for (let f = 0; f < features; f++) x[f] = proxOf(prox, step, x[f]);
      }),
  };
}
