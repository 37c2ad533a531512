import { termFiles } from '../../src-shared/problems/losses.ts';
import type { LinearProblem, Optimum } from '../../src-shared/problems/problem.ts';
import { unstage, type Staged } from '../kernel/stage.ts';
import { located } from '../solver/code/fault.ts';
import { loadTerms } from '../solver/code/terms.ts';
import { lossOf, startingWeight, type LinearData } from '../solver/linear.ts';
import { objectiveAt } from '../solver/measure.ts';
import { dot } from '../solver/operators.ts';
import { type Budget } from './conjugate-gradients.ts';
import { leastNorm, type Constraints } from './least-norm.ts';
import { ACCEPTED_ERROR, minimise, type Objective, type Point } from './newton.ts';
import { absoluteSum, gapBound, penaltyOf } from './penalty.ts';
import { separationOf } from './separation.ts';
import { startOf } from './start.ts';

/** Visits to matrix entries that one solve may make. */
const WORK = 3e10;

/** The share of a loss file's smoothness that damps Newton's method. */
const FILE_DAMPING = 1e-3;
/** A convex penalty that rises on both sides at this weight keeps x bounded. */
const LARGE_WEIGHT = 30;

const notFound = (cause: string): Optimum => ({
  status: 'not-found',
  reason: `No optimum was found: ${cause}.`,
});

/** The set of all minimisers of an unregularised problem, from Ax at one of them. */
function minimisers(linear: LinearData, z: Float64Array): Constraints {
  const { matrix, targets } = linear;
  const { flatFrom } = lossOf(linear);
  if (flatFrom === null) return { matrix, levels: z };
  return { matrix, signs: targets, levels: z.map((value, i) => Math.min(flatFrom, targets[i] * value)) };
}

function budgetFor({ matrix }: LinearData): Budget {
  const pass = matrix.rowStart[matrix.rows] + matrix.rows + 8 * matrix.features;
  return { passes: Math.min(200_000, Math.max(2000, WORK / pass)) };
}

/** The share of the digits that Newton's method has gained. */
function reporter(onProgress?: (fraction: number) => void): (point: Point) => boolean {
  let most = 0;
  return ({ error }) => {
    most = Math.max(most, Math.min(0.99, Math.log(error) / Math.log(ACCEPTED_ERROR)));
    onProgress?.(most);
    return false;
  };
}

/**
 * A minimiser, by Newton's method, which shares nothing with SVAG but the loss. Of a smooth problem with a built-in
 * loss and no penalty file, it is the one of least norm. The problem must be convex.
 */
export function solve(
  linear: LinearData,
  budget = budgetFor(linear),
  onProgress?: (fraction: number) => void,
): Optimum {
  const { matrix, targets, prox, penalty: smoothPenalty } = linear;
  const loss = lossOf(linear);
  const isBuiltIn = typeof linear.loss === 'string';
  const l2 = linear.l2 + (prox?.l2 ?? 0);
  const penalty = penaltyOf(prox);
  const keepsBounded =
    (penalty && (penalty.l1 > 0 || penalty.upper - penalty.lower < Infinity)) ||
    (smoothPenalty && smoothPenalty.slope(LARGE_WEIGHT) > 0 && smoothPenalty.slope(-LARGE_WEIGHT) < 0);
  if (!loss.hasMinimum && l2 === 0 && !keepsBounded) {
    const separation = separationOf(matrix, targets, budget);
    if (separation.status === 'separated' && !penalty && !smoothPenalty) {
      const reason = `No minimiser exists: ${separation.evidence}, so the loss keeps falling as x grows. With any γ > 0, a minimiser exists.`;
      return { status: 'none', reason };
    }
    if (separation.status === 'undecided' || separation.status === 'separated') {
      return notFound(
        'the classes are so nearly separable that there may be no minimiser. With any γ > 0, a minimiser exists',
      );
    }
  }

  const objective: Objective = {
    matrix,
    l2,
    penalty,
    smoothPenalty,
    damping: isBuiltIn ? 0 : FILE_DAMPING * loss.smoothness,
    slope: (z, i) => loss.slope(z, targets[i]),
    curvature: (z, i) => Math.max(0, loss.curvature(z, targets[i])),
  };
  let point = minimise(
    objective,
    new Float64Array(matrix.features).fill(startingWeight(prox)),
    budget,
    reporter(onProgress),
  );
  if (point.error <= ACCEPTED_ERROR && l2 === 0 && !penalty && !smoothPenalty) {
    const x = leastNorm(minimisers(linear, point.z), budget);
    if (!x) return notFound('the minimiser of least norm is too ill-conditioned. A γ > 0 makes it unique');
    point = minimise(objective, x, budget);
  }
  const gradientNorm = Math.sqrt(dot(point.gradient, point.gradient));
  if (!(point.error <= ACCEPTED_ERROR)) {
    const norm = gradientNorm.toExponential(1);
    return notFound(`Newton's method stopped at a gradient norm of ${norm}. Scale the features, or raise γ`);
  }
  const { x } = point;
  const value = objectiveAt({ ...linear, l2 }, x) + (penalty?.l1 ?? 0) * absoluteSum(x);
  // The bound from the L1 term needs F ≥ 0, which a file does not promise.
  const gap =
    penalty &&
    gapBound(isBuiltIn && !smoothPenalty ? penalty : { ...penalty, l1: 0 }, l2, { ...point, value });
  return {
    status: 'found',
    objective: value,
    gradientNorm,
    ...(gap !== null && { gap }),
    x,
    start: startOf(linear, x),
  };
}

/** `passes` lowers the solver's budget. It runs the problem's loss file and penalty file. */
export function job(
  { problem, staged, passes = Infinity }: { problem: LinearProblem; staged: Staged; passes?: number },
  update: (fraction: number) => void,
): Optimum {
  const linear = unstage(staged, loadTerms(problem));
  const budget = { passes: Math.min(passes, budgetFor(linear).passes) };
  return located(termFiles(problem), () => solve(linear, budget, update));
}
