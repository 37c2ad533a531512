import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  createSolver,
  InputError,
  gradientBound,
  operatorBound,
  runStudy,
  runSweep,
  stepBounds,
} from '../src-main/library.ts';
import { RESOURCES_FOLDER } from '../src-main/paths.ts';

const example = (name) => path.join(RESOURCES_FOLDER, 'examples', name);

/** Rᵢx = x − cᵢ, whose mean is zero at the mean of the cᵢ. */
const centres = [
  [1, 0],
  [0, 2],
  [5, 7],
];
const operators = centres.map((centre) => (x) => x.map((v, f) => v - centre[f]));

describe('createSolver', () => {
  test('the convex sets example, through the built package, ends inside every set', () => {
    const [x, y] = JSON.parse(
      execFileSync(process.execPath, [example('convex-sets.js')], { encoding: 'utf8' }),
    );
    expect(Math.hypot(x, y)).toBeLessThan(2 + 1e-9);
    expect(Math.hypot(x - 3, y)).toBeLessThan(2 + 1e-9);
    expect(y).toBeGreaterThan(1 - 1e-9);
  });

  test('one step from a given x⁰ and y⁰ is the printed formula', () => {
    const y0 = [
      [3, 0],
      [0, 3],
      [6, 6],
    ];
    const solver = createSolver({ operators, x0: [4, 4], y0, theta: 1.5, step: 0.5, seed: 0 });
    // Seed 0 draws row 0 first, so R₀x = (3, 4), d = (0, 4) and ȳ = (3, 3).
    expect([...solver.advance(1)]).toEqual([4 - 0.5 * 3, 4 - 0.5 * (0.5 * 4 + 3)]);
    expect(solver.y.map((y) => [...y])).toEqual([[3, 4], y0[1], y0[2]]);
    expect([solver.iteration, solver.evaluations]).toEqual([1, 1]);
  });

  test.each([
    'svag',
    'gd',
    'fista',
    'sarah',
    'page',
    { name: 'svrg', batch: 2 },
    example('loopless-svrg.js'),
    'asvag',
    'svrg',
    'l-svrg',
    'il-svrg',
    { name: 'q-saga', q: 2, sampling: 'weights' },
  ])('%j finds the zero', (method) => {
    const solver = createSolver({
      operators,
      x0: new Float64Array(2),
      method,
      step: 0.1,
      weights: [1, 2, 3],
    });
    const [x, y] = solver.advance(3000);
    expect(Math.hypot(x - 2, y - 3)).toBeLessThan(1e-12);
  });

  test('a proximal operator follows each step', () => {
    const prox = (x) => x.map((v) => Math.min(v, 2.5));
    const [x, y] = createSolver({ operators, x0: [0, 0], step: 0.1, prox }).advance(3000);
    expect(Math.hypot(x - 2, y - 2.5)).toBeLessThan(1e-12);
  });

  test('"bound" is the operator bound unless the operators are gradients', () => {
    const options = { operators, x0: [0, 0], theta: 1, step: 'bound', L: 2 };
    expect(createSolver(options).step).toBe(operatorBound({ n: 3, theta: 1, L: 2 }));
    expect(createSolver({ ...options, gradients: true }).step).toBe(0.25);
  });

  test.each([
    [{ step: '0.5/L' }, 'needs L'],
    [{ y0: [[0, 0]] }, 'y0 must have 3 vectors'],
    [{ step: undefined }, 'give one step'],
    [{ step: 'tuned' }, 'not a step'],
    [{ settings: {} }, 'method that is a function'],
    [{ x0: [NaN, 0] }, 'x0'],
    [{ stpe: 1 }, 'stpe'],
    [{ method: { name: 'svag', sampling: 'smoothness' } }, 'weights'],
    [{ operators: [() => [1]] }, 'operators[0] must return 2 numbers'],
  ])('%j is refused', (change, message) => {
    const attempt = () => createSolver({ operators, x0: [0, 0], step: 0.1, ...change }).advance(1);
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(message);
  });
});

describe('runSweep', () => {
  test('runs a sweep file', async () => {
    const { runs, iterations, facts, sweep } = await runSweep(example('heart_scale.json'));
    expect(runs).toHaveLength(sweep.theta.length * sweep.seeds);
    expect(iterations.at(-1)).toBe(sweep.epochs * facts.n);
    for (const { trace } of runs) expect(trace.gradientNorm.at(-1)).toBeLessThan(trace.gradientNorm[0] / 10);
  });

  test('measures the distance to the optimum when asked to', async () => {
    const problem = { kind: 'linear', dataset: example('heart_scale'), l2: 0.01 };
    const { runs, optimum } = await runSweep({ problem, theta: 'n', seeds: 1, epochs: 200, reference: true });
    expect(runs[0].trace.distance.at(-1)).toBeLessThan(1e-12);
    expect(runs[0].trace.objective.at(-1)).toBeCloseTo(optimum.objective, 14);
  });

  const rotation = { problem: { kind: 'rotation', n: 100 }, seeds: 2, epochs: 2 };

  test.each([
    [rotation, { epochs: 5 }, /options: unknown key "epochs"/],
    [rotation, { workers: 0 }, /workers: must be above 0/],
    [rotation, { signal: true }, /must be an AbortSignal/],
    [rotation, { onProgress: 1 }, /must be a function/],
    [rotation, null, /options/],
    [undefined, {}, /takes the path of a sweep file/],
    [{ ...rotation, methods: [() => () => {}] }, {}, /function cannot pass to another thread/],
    [{ problems: [rotation.problem] }, {}, /runStudy/],
  ])('refuses %j with %j', async (sweep, options, message) => {
    await expect(runSweep(sweep, options)).rejects.toThrow(InputError);
    await expect(runSweep(sweep, options)).rejects.toThrow(message);
  });

  test('rejects with what onProgress throws, in the middle of a run or at its end, at once or later', async () => {
    const thrown = new Error('mine');
    const fail = () => {
      throw thrown;
    };
    const long = { problem: { kind: 'rotation', n: 1e6 }, seeds: 1, epochs: 1e4 };
    for (const sweep of [rotation, long]) {
      for (const onProgress of [fail, async () => fail()])
        await expect(runSweep(sweep, { onProgress, workers: 1 })).rejects.toBe(thrown);
    }
  });

  test('runs a study at tuned steps, with progress that only rises', async () => {
    const problems = [0.1, 0.01].map((l2) => ({ dataset: example('heart_scale'), l2 }));
    const fractions = [];
    const results = await runStudy(
      {
        problems,
        methods: [{ name: 'svag', step: '0.01/L' }, 'gd'],
        theta: 'n',
        step: 'tuned',
        seeds: 1,
        epochs: 10,
      },
      { workers: 1, onProgress: (fraction) => fractions.push(fraction) },
    );
    expect(results.map(({ sweep }) => sweep.problem.l2)).toEqual([0.1, 0.01]);
    for (const { runs, tunedSteps, facts } of results) {
      expect(runs.map(({ step }) => step)).toEqual([0.01 / facts.L, ...tunedSteps.map(({ step }) => step)]);
      expect(tunedSteps[0].step).toBeGreaterThan(2 / facts.L);
    }
    expect(fractions.every((fraction, at) => fraction >= (fractions[at - 1] ?? 0) - 1e-12)).toBe(true);
    expect(fractions.at(-1)).toBe(1);
  });

  test('names a bad key', async () => {
    await expect(runSweep({ problem: { kind: 'rotation', n: 5 }, epoch: 3 })).rejects.toThrow(
      /epoch.*epochs/,
    );
  });
});

test.each([{ L: -1 }, { L: NaN }, { theta: 'n' }, { theta: undefined }, { n: 0 }, { n: 2.5 }])(
  'the bounds refuse %o',
  (change) => {
    for (const bound of [operatorBound, gradientBound, stepBounds]) {
      const attempt = () => bound({ n: 10, theta: 5, L: 1, ...change });
      expect(attempt).toThrow(InputError);
      expect(attempt).toThrow(`${bound.name}, ${Object.keys(change)}: `);
    }
  },
);
