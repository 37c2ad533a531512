import path from 'node:path';
import { expect, test } from 'vitest';
import { createSolver, runSweep } from '../../src-main/library.ts';
import { RESOURCES_FOLDER } from '../../src-main/paths.ts';
import { Random } from '../../src-main/solver/random.ts';
import { largestEigenvalue } from '../../src-main/sweeps/smoothness-job.ts';
import { seriesLabel } from '../../src-shared/figures/labels.ts';
import { methodId } from '../../src-shared/methods/methods.ts';
import { planSeries } from '../../src-shared/sweeps/plan.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { expectClose } from '../support/reference.ts';

/** Rᵢx = aᵢx − cᵢ, whose mean is 2x − 3. */
const [a, c] = [
  [1, 2, 3],
  [1, 2, 6],
];
const operators = a.map((_, i) => (x) => [a[i] * x[0] - c[i]]);
const solverOf = (method, options = {}) =>
  createSolver({ operators, x0: [0], step: 0.1, method, ...options });
const drawn = (count) => Array.from({ length: count }, Random.prototype.below.bind(new Random(0), 3));

test('gradient descent and FISTA step once an epoch, by their formulas', () => {
  const descend = (y) => y - 0.1 * (2 * y - 3);
  const gd = solverOf('gd');
  expectClose(
    [gd.advance(2)[0], gd.advance(1)[0], gd.advance(3)[0]],
    [0, descend(0), descend(descend(0))],
    1e-15,
  );
  const [x1, t2] = [descend(0), (1 + Math.sqrt(5)) / 2];
  const [x2, t3] = [descend(x1), (1 + Math.sqrt(1 + 4 * t2 * t2)) / 2];
  const fista = solverOf('fista');
  expectClose(fista.advance(9), [descend(x2 + ((t2 - 1) / t3) * (x2 - x1))], 1e-15);
  expect([gd.evaluations, fista.evaluations]).toEqual([6, 9]);
});

test('SARAH follows the change of the gradient, and PAGE with q = 1 is gradient descent', () => {
  const sarah = solverOf('sarah');
  expectClose(sarah.advance(2), [0.3 - 0.1 * (-3 + a[drawn(2)[1]] * 0.3)], 1e-15);
  expect(sarah.evaluations).toBe(3 + 2);
  expectClose(solverOf({ name: 'page', q: 1 }).advance(4), solverOf('gd').advance(12), 1e-15);
});

test('with θ = b a mini-batch steps along the mean of the renewed table, as SAG does', () => {
  const solver = solverOf({ name: 'svag', batch: 2 }, { theta: 'sag' });
  const [i, j] = drawn(2);
  expect(i).not.toBe(j);
  expect([...solver.advance(1)]).toEqual([0]);
  expectClose(solver.advance(1), [(0.1 * (c[i] + c[j])) / 3], 1e-15);
});

test("a method's own steps replace the sweep's, and are no part of its series' key", () => {
  const methods = [
    { name: 'svag', batch: 1 },
    { name: 'svag', batch: 4, step: [1, '1/L'] },
    { name: 'gd', step: '1/(2Lfull)' },
  ];
  const sweep = sweepSchema.parse({ problem: { kind: 'rotation', n: 10 }, methods, theta: 'sag' });
  const series = planSeries(sweep, { n: 10, L: 4, meanL: 3, fullL: 2.5 });
  expect(
    series.map((one) => [methodId(one.method), seriesLabel(one, 10), one.step, 'step' in one.method]),
  ).toEqual([
    ['svag', 'θ = 1 (SAG)', 0.125, false],
    ['svag(batch=4)', 'θ = 4 (SAG), b = 4', 1, false],
    ['svag(batch=4)', 'θ = 4 (SAG), b = 4', 0.25, false],
    ['gd', 'Gradient descent', 0.2, false],
  ]);
});

test.each([
  [{ name: 'gd', step: 'fast' }, /methods\[0\]\.step\[0\]: "fast" is not a step/],
  [{ name: 'gd', batch: 2 }, /unknown key "batch"/],
  [{ name: 'sarah', batch: 11 }, /batch is 11, but the problem has only 10 rows/],
  [{ file: 'nowhere.js' }, /nowhere\.js: there is no such file/],
])('%j is refused', (method, message) =>
  expect(runSweep({ problem: { kind: 'rotation', n: 10 }, methods: [method] })).rejects.toThrow(message),
);

test.each([[[5]], [[2, 2, 2]], [[0, 3, 0]], [Array.from({ length: 200 }, (_, k) => 1 - k * 1e-3)]])(
  'Lanczos finds the largest eigenvalue, case %#',
  (values) =>
    expectClose(
      [largestEigenvalue((v) => v.map((entry, k) => values[k] * entry), values.length)],
      [Math.max(...values)],
      1e-12,
    ),
);

test('a method that draws no rows is computed once, and gives every seed a run of its own', async () => {
  const sweep = { problem: { kind: 'rotation', n: 10 }, methods: 'fista', step: [0.1, 0.2], epochs: 3 };
  const { runs } = await runSweep({ ...sweep, seeds: [4, 7, 9] });
  expect(runs.map(({ seed }) => seed)).toEqual([4, 4, 7, 7, 9, 9]);
  expect(runs.slice(4)).toEqual((await runSweep({ ...sweep, seeds: [9] })).runs);
  expect(runs[4].x).not.toBe(runs[0].x);
});

test("1/Lfull on heart_scale is NumPy's", async () => {
  const problem = { dataset: path.join(RESOURCES_FOLDER, 'examples', 'heart_scale'), l2: 0.01 };
  const { runs } = await runSweep({ problem, methods: { name: 'gd', step: '1/Lfull' }, seeds: 1, epochs: 1 });
  // np.linalg.eigvalsh(A.T @ A / n)[-1] / 4 + 0.01
  expectClose([1 / runs[0].step], [0.7036146820287974], 1e-12);
});
