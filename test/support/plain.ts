import { descriptionOf, samplingOf } from '../../src-shared/methods/methods.ts';
import {
  addRow,
  rowDot,
  rowSmoothness,
  squaredRowNorms,
  proxOf,
  startingWeight,
} from '../../src-main/solver/linear.ts';
import { unstage } from '../../src-main/kernel/stage.ts';
import { LOSS } from '../../src-shared/problems/losses.ts';
import { dot, squaredDistance } from '../../src-main/solver/operators.ts';
import { PlainRun } from '../../src-main/solver/plain-run.ts';
import { samplerFor } from '../../src-main/solver/sampling.ts';
import { State } from '../../src-main/solver/state.ts';

const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/** R₁x … Rₙx. */
function valuesAt(operators, x) {
  return Array.from({ length: operators.n }, (_, i) => {
    const value = new Float64Array(x.length);
    operators.apply(i, x, value);
    return value;
  });
}

/** Every metric, straight from its definition. */
function measure(linear, { facts, problem }, { x, table, evaluations }, optimum) {
  const { matrix, targets, loss, l2, prox } = linear;
  const gradients = valuesAt(linearOperators(linear, 'stored'), x);
  let gradient = x.map((_, f) => mean(gradients.map((one) => one[f])));
  let objective =
    mean(targets.map((b, i) => LOSS[loss].value(rowDot(matrix, i, x), b))) + (l2 / 2) * dot(x, x);
  if (prox) {
    gradient = x.map((v, f) => facts.L * (v - proxOf(prox, 1 / facts.L, v - gradient[f] / facts.L)));
    objective += x.reduce((sum, v) => sum + prox.l1 * Math.abs(v) + (prox.l2 / 2) * v * v, 0);
  }
  const nonzeroWeights = x.filter((v) => v !== 0).length;
  const point = { gradientNorm: Math.sqrt(dot(gradient, gradient)), objective, evaluations, nonzeroWeights };
  if (linear.test) {
    const { matrix, targets } = linear.test;
    point.testLoss = mean(targets.map((b, i) => LOSS[loss].value(rowDot(matrix, i, x), b)));
    point.testError = mean(targets.map((b, i) => Number(rowDot(matrix, i, x) > 0 !== b > 0)));
  }
  if (!optimum) return point;
  const best = valuesAt(linearOperators(linear, 'stored'), optimum);
  const bestTable = valuesAt(linearOperators(linear, problem.l2Mode), optimum);
  return {
    ...point,
    distance: Math.sqrt(squaredDistance(x, optimum)),
    residual: mean(gradients.map((value, i) => squaredDistance(value, best[i]))),
    tableResidual: mean(bestTable.map((value, i) => squaredDistance(value, table.subarray(i * x.length)))),
  };
}

/** The plain implementation's trace of a run on a linear problem at the given iterations, and its last `x`. */
export function plainTrace(open, spec, iterations, { weights, optimum } = {}) {
  const { problem, facts } = open;
  const linear = unstage(open.staged);
  const x0 = new Float64Array(facts.features).fill(startingWeight(linear.prox));
  const l2Mode = descriptionOf(spec.method).isTableless ? 'exact' : problem.l2Mode;
  const run = new PlainRun(new State(linearOperators(linear, l2Mode), x0), spec, true);
  const smoothness = rowSmoothness(linear, squaredRowNorms(linear.matrix));
  const sampler = samplerFor(samplingOf(spec.method), facts.n, spec.seed, { smoothness, weights });
  const trace = {};
  for (const iteration of iterations) {
    const rows = new Uint32Array(iteration - run.iteration);
    sampler.fill(rows);
    run.thetaSum = 0;
    run.visit(rows, sampler.factors);
    const point = { ...measure(linear, open, run.state, optimum), theta: run.thetaSum / rows.length };
    for (const [column, value] of Object.entries(point)) (trace[column] ??= []).push(value);
  }
  return { ...trace, x: run.state.x };
}

/** Rᵢ = ∇fᵢ, with γx inside it or beside it. */
export function linearOperators(data, l2Mode) {
  const { matrix, targets, loss, l2, prox } = data;
  const storedL2 = l2Mode === 'stored' ? l2 : 0;
  return {
    n: matrix.rows,
    dimension: matrix.features,
    exactL2: l2 - storedL2,
    apply(i, x, out) {
      for (let f = 0; f < x.length; f++) out[f] = storedL2 * x[f];
      addRow(matrix, i, LOSS[loss].slope(rowDot(matrix, i, x), targets[i]), out);
    },
    prox: prox && ((x, step) => x.forEach((v, f) => (x[f] = proxOf(prox, step, v)))),
  };
}
