import type { Optimum } from '../../src-shared/problems/problem.ts';
import type { LinearData } from '../solver/linear.ts';
import { LOSS } from '../solver/losses.ts';
import { dot } from '../solver/operators.ts';
import { leastNorm, type Constraints } from './least-norm.ts';
import { ACCEPTED_ERROR, minimise, type Budget, type Objective } from './newton.ts';
import { separationOf } from './separation.ts';
import { objectiveAt, startOf } from './start.ts';

/** Visits to matrix entries that one solve may make. */
const WORK = 3e10;

const notFound = (cause: string): Optimum => ({
  status: 'not-found',
  reason: `No optimum was found: ${cause}.`,
});

/** The set of all minimisers of an unregularised problem, from Ax at one of them. */
function minimisers({ matrix, targets, loss }: LinearData, z: Float64Array): Constraints {
  if (loss !== 'squared-hinge') return { matrix, levels: z };
  return { matrix, signs: targets, levels: z.map((value, i) => Math.min(1, targets[i] * value)) };
}

function budgetFor({ matrix }: LinearData): Budget {
  const pass = matrix.rowStart[matrix.rows] + matrix.rows + 8 * matrix.features;
  return { passes: Math.min(200_000, Math.max(2000, WORK / pass)) };
}

/** The minimiser of least norm, by Newton's method, which shares nothing with SVAG but the loss. */
export function solve(linear: LinearData, budget = budgetFor(linear)): Optimum {
  const { matrix, targets, loss, l2, prox } = linear;
  if (prox)
    return notFound('the reference solver takes smooth problems only, and this one has a proximal term');
  if (loss === 'logistic' && l2 === 0) {
    const separation = separationOf(matrix, targets, budget);
    if (separation.status === 'separated') {
      const reason = `No minimiser exists: ${separation.evidence}, so the loss falls for ever as x grows. Any γ > 0 gives it one.`;
      return { status: 'none', reason };
    }
    if (separation.status === 'undecided') {
      return notFound('the classes are so nearly separable that there may be none. Any γ > 0 gives one');
    }
  }

  const objective: Objective = {
    matrix,
    l2,
    slope: (z, i) => LOSS[loss].slope(z, targets[i]),
    curvature: (z, i) => LOSS[loss].curvature(z, targets[i]),
  };
  let point = minimise(objective, new Float64Array(matrix.features), budget);
  if (point.error <= ACCEPTED_ERROR && l2 === 0) {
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
  return { status: 'found', objective: objectiveAt(linear, x), gradientNorm, x, start: startOf(linear, x) };
}
