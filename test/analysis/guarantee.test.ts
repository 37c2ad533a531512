import { describe, expect, it } from 'vitest';
import { rowSmoothness, squaredRowNorms } from '../../src-main/solver/linear.ts';
import { dot } from '../../src-main/solver/operators.ts';
import { PlainRun } from '../../src-main/solver/plain-run.ts';
import { ROTATION_START, rotationOperators } from '../../src-main/solver/rotation.ts';
import { State } from '../../src-main/solver/state.ts';
import { samplerFor } from '../../src-main/solver/sampling.ts';
import { guaranteeOf } from '../../src-main/analysis/guarantee.ts';
import { solve } from '../../src-main/optimum/solve.ts';
import { objectiveAt } from '../../src-main/solver/measure.ts';
import { stepBounds } from '../../src-shared/bounds/certified.ts';
import { GUARANTEED_METRICS } from '../../src-shared/theory/coverage.ts';
import { problemSchema } from '../../src-shared/problems/problem.ts';
import { lyapunovMatrix } from '../shared/bounds/proof-matrices.ts';
import { linearOf } from '../optimum/problems.ts';
import { linearOperators } from '../support/plain.ts';

const n = 6;
// prettier-ignore
const ROWS = [[1, 0.5], [0.8, -1], [-0.3, 1], [1, 1], [-1, 0.2], [0.6, 0.4]];
const TARGETS = [1, 1, -1, 1, -1, -1];

function linearCase(loss, l2) {
  const linear = linearOf(ROWS, TARGETS, loss, l2);
  const optimum = solve(linear);
  return {
    problem: problemSchema.parse({ kind: 'linear', dataset: 'rows', loss, l2, l2Mode: 'stored' }),
    facts: { n, L: Math.max(...rowSmoothness(linear, squaredRowNorms(linear.matrix))) },
    optimum,
    operators: linearOperators(linear, 'stored'),
    x0: [0, 0],
    solution: optimum.x,
    gap: (x) => objectiveAt(linear, x) - optimum.objective,
  };
}

function rotationCase(angleDegrees) {
  const problem = { kind: 'rotation', n, angleDegrees };
  const operators = rotationOperators(problem);
  return { problem, facts: { n, L: 1 }, operators, x0: ROTATION_START, solution: new Float64Array(2) };
}

const CASES = {
  logistic: linearCase('logistic', 0),
  'squared hinge': linearCase('squared-hinge', 0.2),
  'least squares': linearCase('least-squares', 0),
  rotation: rotationCase(100),
};

const seriesOf = (theta, step, table = 'zeros') => ({
  method: { name: 'svag', sampling: 'uniform', table },
  theta,
  step,
});
const minus = (a, b) => a.map((value, j) => value - b[j]);

function valuesAt({ operators }, x) {
  const values = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) operators.apply(i, x, values.subarray(2 * i, 2 * i + 2));
  return values;
}

/** Each metric's mean over seeds, summed over the iterations. */
function totals(example, series, seeds = 12, iterations = 400) {
  const target = valuesAt(example, example.solution);
  const meanSquare = (values) => dot(minus(values, target), minus(values, target)) / n;
  const sums = { residual: 0, tableResidual: 0, suboptimality: 0 };
  const row = new Uint32Array(1);
  for (let seed = 0; seed < seeds; seed++) {
    const run = new PlainRun(new State(example.operators, example.x0), { ...series, seed }, true);
    const sampler = samplerFor('uniform', n, seed, {});
    for (let k = 0; k < iterations; k++) {
      sums.residual += meanSquare(valuesAt(example, run.state.x)) / seeds;
      sums.tableResidual += meanSquare(run.state.table) / seeds;
      sums.suboptimality += (example.gap?.(run.state.x) ?? 0) / seeds;
      sampler.fill(row);
      run.visit(row, null);
    }
  }
  return sums;
}

describe.each(Object.entries(CASES))('the guarantees for %s', (_, example) => {
  const theorem = example.gap ? 'gradient' : 'operator';

  // (t + 1) times the running minimum is at most the sum up to t, so this is stronger than the theorems' claim.
  it('bound the summed metrics of covered runs, at best within a factor of ten', () => {
    const shares = [];
    for (const [theta, table] of [
      [0, 'zeros'],
      [1, 'gradients'],
      [3, 'gradients'],
      [n, 'zeros'],
    ]) {
      const bounds = stepBounds({ ...example.facts, theta });
      for (const step of [0.3 * bounds[theorem], 0.98 * bounds[`${theorem}Certified`]]) {
        const series = seriesOf(theta, step, table);
        const sums = totals(example, series);
        for (const metric of GUARANTEED_METRICS.slice(0, example.gap ? 3 : 2)) {
          shares.push(sums[metric] / guaranteeOf({ ...example, series, metric }).constant);
        }
      }
    }
    expect(Math.max(...shares)).toBeLessThan(1);
    expect(Math.max(...shares)).toBeGreaterThan(0.1);
  });

  it.each(['zeros', 'gradients'])("start from the proof's Lyapunov function, with a table of %s", (table) => {
    const setting = { ...example.facts, theta: 2 };
    const step = 0.7 * stepBounds(setting)[theorem];
    const series = seriesOf(2, step, table);
    const { state } = new PlainRun(new State(example.operators, example.x0), { ...series, seed: 0 }, true);
    const z = [
      ...minus(state.x, example.solution),
      ...minus(state.table, valuesAt(example, example.solution)),
    ];
    const CR = lyapunovMatrix(setting, step)
      .flatMap((row, i) => row.map((h, j) => h * (z[2 * i] * z[2 * j] + z[2 * i + 1] * z[2 * j + 1])))
      .reduce((a, b) => a + b);
    const CF = 2 * step * (n - 2) * (example.gap?.(state.mean.map((y) => step * y)) ?? 0);
    const printed = (n * (CR + CF)) / ((step * (1 - 0.7)) / setting.L);

    const ratio = (n * guaranteeOf({ ...example, series, metric: 'residual' }).constant) / printed;
    expect(ratio).toBeGreaterThan(1 - 1e-12);
    expect(ratio).toBeLessThan(example.gap && table === 'gradients' ? 1.001 : 1 + 1e-12);
  });
});

it('gives no guarantee where the theorems give none', () => {
  const covered = { ...CASES.logistic, series: seriesOf(n, 0.1), metric: 'suboptimality' };
  expect(guaranteeOf(covered)).not.toBeNull();
  expect(guaranteeOf({ ...covered, metric: 'gradientNorm' })).toBeNull();
  expect(guaranteeOf({ ...covered, optimum: null })).toBeNull();
  expect(guaranteeOf({ ...covered, series: seriesOf(n, 0.5 / covered.facts.L) })).toBeNull();
  expect(guaranteeOf({ ...covered, series: seriesOf(n + 1, 0.1) })).toBeNull();
  expect(guaranteeOf({ ...covered, series: seriesOf(n + 1, 0.1), metric: 'residual' }).bound.theorem).toBe(
    'operator',
  );
});
