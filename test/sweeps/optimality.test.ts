import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { unstage } from '../../src-main/kernel/stage.ts';
import { runSweep } from '../../src-main/library.ts';
import { RESOURCES_FOLDER } from '../../src-main/paths.ts';
import { addRow, rowDot } from '../../src-main/solver/linear.ts';
import { LOSS } from '../../src-shared/problems/losses.ts';
import { dataFile, hasData } from '../support/data.ts';
import { runInMemory } from '../support/engine.ts';
import { expectClose, reference } from '../support/reference.ts';

const METHODS = [
  'svag',
  'asvag',
  'svrg',
  'l-svrg',
  'il-svrg',
  'q-saga',
  { name: 'svag', sampling: 'smoothness', table: 'gradients' },
  { name: 'svrg', sampling: 'shuffle' },
];

test.skipIf(!hasData).each(['breast-cancer_scale', 'mushrooms', 'abalone_scale'])(
  'every variance-reduced method reaches the optima on %s',
  async (name) => {
    const optima = reference('optima').filter(({ problem }) => problem.dataset === name);
    expect(optima).not.toEqual([]);
    for (const { problem, objective } of optima) {
      const { runs } = await runInMemory({
        problem: { ...problem, dataset: dataFile(name) },
        methods: METHODS,
        theta: ['0.1n', 'n'],
        step: '0.3/L',
        seeds: 1,
        epochs: 3000,
        tolerance: 1e-10,
      });
      expectClose(
        runs.map(({ trace }) => trace.objective.at(-1)),
        runs.map(() => objective),
        1e-12,
      );
    }
  },
);

describe('proximal steps meet the optimality conditions', () => {
  const dataset = path.join(RESOURCES_FOLDER, 'examples', 'heart_scale');

  function gradientAt({ matrix, targets, loss }, x) {
    const gradient = new Float64Array(x.length);
    targets.forEach((b, i) =>
      addRow(matrix, i, LOSS[loss].slope(rowDot(matrix, i, x), b) / matrix.rows, gradient),
    );
    return gradient;
  }

  async function solve(loss, prox) {
    const sweep = {
      problem: { dataset, loss, prox },
      methods: METHODS,
      theta: 'n',
      step: '0.3/L',
      seeds: 1,
      epochs: 600,
    };
    const { open, runs } = await runInMemory(sweep);
    return runs.map(({ x, trace }) => ({ x, trace, gradient: gradientAt(unstage(open.staged), x) }));
  }

  test.each([
    ['lasso', 'least-squares', { l1: 0.03, l2: 0 }],
    ['L1 logistic regression', 'logistic', { l1: 0.02, l2: 0 }],
    ['elastic net', 'least-squares', { l1: 0.03, l2: 0.1 }],
  ])('%s', async (_, loss, { l1, l2 }) => {
    for (const { x, gradient, trace } of await solve(loss, { l1, l2 })) {
      const violations = x.map((v, f) =>
        v === 0 ? Math.abs(gradient[f]) - l1 : Math.abs(gradient[f] + l2 * v + l1 * Math.sign(v)),
      );
      expect(Math.max(...violations)).toBeLessThan(1e-9);
      expect(trace.gradientNorm.at(-1)).toBeLessThan(1e-9);
      expect(x).toContain(0);
      expect(trace.nonzeroWeights.at(-1)).toBe(x.filter((v) => v !== 0).length);
    }
  });

  test('a box', async () => {
    for (const { x, gradient } of await solve('logistic', { lower: 0, upper: 0.5 })) {
      const violations = x.map((v, f) =>
        v === 0 ? -gradient[f] : v === 0.5 ? gradient[f] : Math.abs(gradient[f]),
      );
      expect(Math.max(...violations)).toBeLessThan(1e-9);
      expect([Math.min(...x), Math.max(...x)]).toEqual([0, 0.5]);
    }
  });
});

test.skipIf(!hasData).each(['breast-cancer_scale', 'mushrooms', 'abalone_scale'])(
  'the baselines and mini-batches reach the optima on %s',
  async (name) => {
    const methods = [
      // On mushrooms these two need tens of thousands of epochs.
      ...(name === 'mushrooms'
        ? []
        : [
            { name: 'gd', step: '1.9/Lfull' },
            { name: 'fista', step: '1/Lfull' },
          ]),
      ...['sarah', 'page'].flatMap((one) => [
        { name: one, step: '0.3/L' },
        { name: one, batch: 4 },
      ]),
      ...['svag', 'asvag', 'svrg', 'l-svrg', 'il-svrg'].map((one) => ({ name: one, batch: 4 })),
      { name: 'q-saga', batch: 4, q: 4 },
    ];
    for (const { problem, objective } of reference('optima').filter((one) => one.problem.dataset === name)) {
      const sweep = { methods, theta: 'n', step: '1/L', seeds: 1, epochs: 50_000, tolerance: 3e-7 };
      const { runs } = await runSweep({ ...sweep, problem: { ...problem, dataset: dataFile(name) } });
      expectClose(
        runs.map(({ trace }) => trace.objective.at(-1)),
        methods.map(() => objective),
        0,
        1e-10,
      );
    }
  },
);
