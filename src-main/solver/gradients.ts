import { addRow, rowDot, type LinearData } from './linear.ts';
import { LOSS } from './losses.ts';
import type { Operators } from './operators.ts';
import { proxOf } from './prox.ts';

/** Rᵢ = ∇fᵢ with its γ term, as a user's method sees it. `out` may be x itself. */
export function gradientOperators({ matrix, targets, loss, l2, prox }: LinearData, L: number): Operators {
  const { rows: n, features } = matrix;
  const { slope } = LOSS[loss];
  const sum = new Float64Array(features);
  return {
    n,
    dimension: features,
    L,
    mu: l2,
    apply(i, x, out) {
      const factor = slope(rowDot(matrix, i, x), targets[i]);
      if (l2 === 0) out.fill(0);
      else for (let f = 0; f < features; f++) out[f] = l2 * x[f];
      addRow(matrix, i, factor, out);
    },
    applyMean(x, out) {
      sum.fill(0);
      for (let i = 0; i < n; i++) addRow(matrix, i, slope(rowDot(matrix, i, x), targets[i]), sum);
      for (let f = 0; f < features; f++) out[f] = sum[f] / n + l2 * x[f];
    },
    prox:
      prox &&
      ((x, step) => {
        for (let f = 0; f < features; f++) x[f] = proxOf(prox, step, x[f]);
      }),
  };
}
