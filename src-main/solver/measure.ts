// The trace of a problem with a loss file or a penalty file. Its columns are those that the kernel gives a built-in loss.
import type { Point } from './batch.ts';
import { lossOf, rowDot, sharedGradient, squaredRowNorms, type LinearData } from './linear.ts';
import { dot, meanOf, squaredDistance, type Operators } from './operators.ts';
import type { State } from './state.ts';

/** Compensated, because F − F* is plotted down to the last digits of F*. */
export function exactMean(values: Float64Array): number {
  let [sum, lost] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const next = sum + (values[i] - lost);
    lost = Number.isFinite(next) ? next - sum - (values[i] - lost) : 0;
    sum = next;
  }
  return sum / values.length;
}

type Rows = Pick<LinearData, 'matrix' | 'targets'>;

/** The mean over the rows of a function of the prediction aᵢᵀx and the target. */
function meanOver(
  { matrix, targets }: Rows,
  x: Float64Array,
  term: (z: number, b: number, i: number) => number,
): number {
  const terms = new Float64Array(matrix.rows);
  for (let i = 0; i < matrix.rows; i++) terms[i] = term(rowDot(matrix, i, x), targets[i], i);
  return exactMean(terms);
}

/** F(x), without the proximal term. */
export function objectiveAt(data: LinearData, x: Float64Array): number {
  const { l2, penalty } = data;
  const { value } = lossOf(data);
  const ofPenalty = penalty ? x.reduce((sum, w) => sum + penalty.value(w), 0) : 0;
  return meanOver(data, x, (z, b) => value(z, b)) + (l2 / 2) * dot(x, x) + ofPenalty;
}

/** ‖Rx‖, or with a proximal operator the norm of the gradient mapping. */
export function normOf(operators: Operators, L: number): (x: Float64Array) => number {
  const applyMean = meanOf(operators);
  const value = new Float64Array(operators.dimension);
  return (x) => {
    applyMean(x, value);
    if (!operators.prox) return Math.sqrt(dot(value, value));
    const moved = x.map((weight, f) => weight - value[f] / L);
    operators.prox(moved, 1 / L);
    return L * Math.sqrt(squaredDistance(x, moved));
  };
}

/** The metrics that need x*. */
function residualsFrom(data: LinearData, optimum: Float64Array, hasTable: boolean): (state: State) => Point {
  const { matrix, targets } = data;
  const { slope } = lossOf(data);
  const norms = squaredRowNorms(matrix);
  const bestSlopes = targets.map((b, i) => slope(rowDot(matrix, i, optimum), b));
  const bestShared = sharedGradient(data, optimum);

  function ofTable(state: State): number {
    if (state.slopes) return exactMean(state.slopes.table.map((s, i) => (s - bestSlopes[i]) ** 2 * norms[i]));
    const best = new Float64Array(optimum.length);
    const ofRow = (_: number, i: number): number => {
      state.operators.apply(i, optimum, best);
      return squaredDistance(best, state.table.subarray(i * best.length));
    };
    return exactMean(targets.map(ofRow));
  }

  return (state) => {
    const { x } = state;
    // With s the change in ℓ′ and c that in the shared terms, ‖∇fᵢ(x) − ∇fᵢ(x*)‖² = s²‖aᵢ‖² + 2s·aᵢᵀc + ‖c‖².
    const c = sharedGradient(data, x).map((value, f) => value - bestShared[f]);
    const ofRows = meanOver(data, x, (z, b, i) => {
      const s = slope(z, b) - bestSlopes[i];
      return s * (s * norms[i] + 2 * rowDot(matrix, i, c));
    });
    return {
      distance: Math.sqrt(squaredDistance(x, optimum)),
      residual: Math.max(0, ofRows + dot(c, c)),
      ...(hasTable && { tableResidual: ofTable(state) }),
    };
  };
}

/** What a run measures at a trace point. `operators` are the gradients of `data`. */
export function measureOf(
  data: LinearData,
  operators: Operators,
  { L, optimum, hasTable }: { L: number; optimum?: Float64Array; hasTable: boolean },
): (state: State) => Point {
  const { prox, test } = data;
  const { value, classes } = lossOf(data);
  const norm = normOf(operators, L);
  const residuals = optimum && residualsFrom(data, optimum, hasTable);
  return (state) => {
    state.slopes?.settle();
    const { x } = state;
    const ofProx = prox ? x.reduce((sum, w) => sum + prox.l1 * Math.abs(w) + (prox.l2 / 2) * w * w, 0) : 0;
    return {
      gradientNorm: norm(x),
      objective: objectiveAt(data, x) + ofProx,
      ...(prox && { nonzeroWeights: x.reduce((count, w) => count + Number(w !== 0), 0) }),
      ...(test && { testLoss: meanOver(test, x, (z, b) => value(z, b)) }),
      ...(test && classes && { testError: meanOver(test, x, (z, b) => Number(z > 0 !== b > 0)) }),
      ...residuals?.(state),
    };
  };
}
