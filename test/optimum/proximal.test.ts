import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { absoluteSum, gapBound, leastSlope, penaltyOf } from '../../src-main/optimum/penalty.ts';
import { solve } from '../../src-main/optimum/solve.ts';
import { meanRow, rowProducts } from '../../src-main/optimum/sparse.ts';
import { objectiveAt } from '../../src-main/solver/measure.ts';
import { LOSS } from '../../src-shared/problems/losses.ts';
import { proxOf } from '../../src-main/solver/linear.ts';
import { Random } from '../../src-main/solver/random.ts';
import { available, dataFile, hasData } from '../support/data.ts';
import { testLab } from '../support/lab.ts';
import { onPath } from '../support/programs.ts';
import { randomMatrix } from '../support/random-problem.ts';
import { scratchFolder } from '../support/scratch.ts';
import { linearOf, realProblem } from './problems.ts';

function gradientAt({ matrix, targets, loss, l2 }, x) {
  const slopes = rowProducts(matrix, x).map((z, i) => LOSS[loss].slope(z, targets[i]));
  return meanRow(matrix, slopes).map((value, j) => value + l2 * x[j]);
}

const valueAt = (linear, x) =>
  objectiveAt({ ...linear, l2: linear.l2 + linear.prox.l2 }, x) + linear.prox.l1 * absoluteSum(x);

it('soft-thresholds a lasso with orthogonal features', () => {
  const linear = {
    ...linearOf(
      [
        [1, 0],
        [0, 1],
      ],
      [3, -0.5],
      'least-squares',
    ),
    prox: { l1: 0.5, l2: 0 },
  };
  expect(solve(linear)).toMatchObject({
    x: { 0: expect.closeTo(2, 14), 1: 0 },
    objective: expect.closeTo(1.3125, 14),
  });
});

it('ends at a fixed point of the proximal gradient step, and its bound on F − F* holds anywhere', () => {
  const settings = fc.record({
    seed: fc.nat(1e6),
    rows: fc.integer({ min: 2, max: 30 }),
    features: fc.integer({ min: 1, max: 20 }),
    ones: fc.constantFrom(0, 1),
    loss: fc.constantFrom(...Object.keys(LOSS)),
    l2: fc.constantFrom(0, 1e-3),
    prox: fc.constantFrom(
      { l1: 1e-3 },
      { l1: 0.1 },
      { l1: 0.01, l2: 0.1 },
      { lower: -0.2, upper: 1 },
      { lower: 0.5, upper: 2 },
      { l1: 0.01, upper: 0 },
    ),
  });
  const holds = ({ loss, l2, prox, ...shape }) => {
    const random = new Random(shape.seed);
    const targets = new Float64Array(shape.rows).map(() => 2 * random.below(2) - 1);
    const linear = {
      matrix: randomMatrix({ ...shape, density: 0.4 }),
      targets,
      loss,
      l2,
      prox: { l1: 0, l2: 0, ...prox },
    };
    const { x, objective, gap } = solve(linear);
    gradientAt(linear, x).forEach((slope, j) =>
      expect(proxOf(linear.prox, 1, x[j] - slope)).toBeCloseTo(x[j], 11),
    );
    expect(objective).toBeCloseTo(valueAt(linear, x), 14);
    expect(gap).toBeLessThan(1e-10);

    const other = x.map((weight) => proxOf(linear.prox, 0, weight + random.uniform() - 0.5));
    const smooth = { ...linear, l2: l2 + linear.prox.l2 };
    const penalty = penaltyOf(prox);
    const gradient = gradientAt(smooth, other).map((slope, j) => leastSlope(penalty, other[j], slope));
    const value = valueAt(linear, other);
    expect(gapBound(penalty, smooth.l2, { x: other, gradient, value })).toBeGreaterThan(
      value - objective - 1e-14,
    );
  };
  fc.assert(fc.property(settings, holds), { numRuns: 300, seed: 1 });
});

it('names no optimum where a half-open box lets separable classes fall for ever', () => {
  const linear = { ...linearOf([[1], [-1]], [1, -1], 'logistic'), prox: { l1: 0, l2: 0, lower: 0 } };
  expect(solve(linear).status).toBe('not-found');
});

describe.skipIf(!hasData)('on real data', () => {
  it.skipIf(!available(onPath('liblinear-train'), 'liblinear-train'))(
    "matches LIBLINEAR's L1 logistic regression",
    async () => {
      const [dataset, l1] = ['breast-cancer_scale', 0.01];
      const linear = await realProblem({ dataset, prox: { l1 } });
      const model = path.join(scratchFolder(), 'model');
      execFileSync('liblinear-train', [
        '-q',
        '-s',
        '6',
        '-e',
        '1e-10',
        '-c',
        String(1 / (683 * l1)),
        dataFile(dataset),
        model,
      ]);
      const [head, weights] = readFileSync(model, 'utf8').split('\nw\n');
      const sign = /^label 4/m.test(head) ? 1 : -1;
      const theirs = Float64Array.from(weights.trim().split(/\s+/), (text) => sign * Number(text));
      expect(solve(linear).objective).toBeCloseTo(valueAt(linear, theirs), 12);
    },
  );

  it('shows progress, can be cancelled, and stores nothing then', async () => {
    const lab = testLab();
    const problem = { kind: 'linear', dataset: dataFile('w8a'), loss: 'squared-hinge', prox: { l1: 1e-5 } };
    const { key } = await lab.call('problems.describe', { problem });
    const finding = lab.call('optima.find', { problem });
    await expect
      .poll(() => lab.events.some((event) => event.type === 'solving' && event.key === key), {
        timeout: 60_000,
        interval: 10,
      })
      .toBe(true);
    await lab.call('optima.cancel', { key });
    expect(await finding).toEqual({ status: 'not-found', reason: expect.stringContaining('cancelled') });
    expect(await lab.call('optima.get', { key })).toBeNull();
  });
});
