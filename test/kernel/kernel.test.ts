import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { methodSchema } from '../../src-shared/methods/methods.ts';
import { LOSSES } from '../../src-shared/problems/problem.ts';
import { iterationAt } from '../../src-shared/sweeps/trace.ts';
import { shapeOf } from '../../src-main/kernel/shape.ts';
import { stage, unstage } from '../../src-main/kernel/stage.ts';
import { rowDot } from '../../src-main/solver/linear.ts';
import { plainTrace } from '../support/plain.ts';
import { randomProblem, runBatch } from '../support/random-problem.ts';
import { expectClose } from '../support/reference.ts';

const oneOf = (...values) => fc.constantFrom(...values);
const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((k) => low + ((high - low) * k) / 1000);

const problems = fc.record({
  seed: fc.nat(),
  rows: fc.integer({ min: 4, max: 40 }),
  features: fc.integer({ min: 1, max: 12 }),
  density: oneOf(0.05, 0.2, 0.5, 1),
  ones: oneOf(0, 0.7, 1),
  kinds: oneOf(undefined, 3),
  loss: oneOf(...LOSSES),
  l2: oneOf(0, 0.01, 1),
  l2Mode: oneOf('exact', 'stored'),
  prox: oneOf(undefined, undefined, { l1: 0.02 }, { l1: 0.01, l2: 0.3 }, { lower: 0.05, upper: 0.2 }),
});
const sparseProblems = fc.record({
  seed: fc.nat(),
  rows: oneOf(60, 100),
  features: oneOf(20, 30),
  density: oneOf(0.03, 0.06),
  ones: oneOf(0, 0.7, 1),
  loss: oneOf(...LOSSES),
  l2: oneOf(0, 0.01, 0.3),
  prox: oneOf(
    { l1: 1e-4 },
    { l1: 0.003 },
    { l1: 0.001, l2: 0.3 },
    { l1: 0.001, lower: 0 },
    { l1: 0.001, lower: -0.02, upper: 0.05 },
    { l2: 0.1, lower: 0.01, upper: 0.1 },
  ),
});
const lanes = fc.array(fc.record({ share: between(-0.2, 1.2), lambdaL: between(0.01, 0.3) }), {
  minLength: 1,
  maxLength: 8,
  size: 'max',
});
const sampling = oneOf('uniform', 'shuffle', 'smoothness', 'weights', 'cyclic', 'shuffle-once');
const table = oneOf('zeros', 'gradients');
const batch = oneOf(undefined, undefined, 2, 4);
const METHODS = {
  svag: { sampling, batch, table },
  asvag: { sampling, batch, table, scaleStep: fc.boolean(), epsilon: oneOf(1e-8, 1e-3) },
  svrg: { sampling, batch, table, stage: oneOf(undefined, 1, 7) },
  'l-svrg': { sampling, batch, table, q: oneOf(undefined, 0.3, 1) },
  'il-svrg': { sampling, batch, table, q: oneOf(undefined, 0.3, 1) },
  'q-saga': { sampling, batch, table, q: oneOf(1, 4), replacement: fc.boolean() },
  sgd: { sampling, batch, decay: oneOf(0, 0.7) },
  gd: {},
  fista: {},
  sarah: { sampling, batch, stage: oneOf(undefined, 1, 7, 1000) },
  page: { sampling, batch, q: oneOf(undefined, 0.3, 1) },
};

function runsOf(open, method, laneSettings, seed) {
  return laneSettings.map(({ share, lambdaL }) => ({
    method: methodSchema.parse(method),
    theta: method.name === 'svag' ? share * open.facts.n : null,
    step: lambdaL / open.facts.L,
    seed,
  }));
}

function expectKernelMatchesPlain(open, runs, settings) {
  const points = settings.epochs * settings.pointsPerEpoch + 1;
  const iterations = Array.from({ length: points }, (_, j) =>
    iterationAt(j, open.facts.n, settings.pointsPerEpoch),
  );
  for (const run of runBatch(open, runs, settings)) {
    const plain = plainTrace(open, run, iterations, settings);
    const { theta, ...columns } = run.trace;
    expect(run.status).toBe('done');
    expectClose(run.x, plain.x, 1e-9, 1e-11);
    for (const [column, values] of Object.entries(columns)) expectClose(values, plain[column], 1e-9, 1e-11);
    if (run.method.name === 'asvag') expectClose(theta.slice(1), plain.theta.slice(1), 1e-7, 1e-7);
    if (!run.trace.evaluations && !run.method.batch) expect(plain.evaluations).toEqual(iterations);
  }
}

const bitsOf = ({ status, trace, x }) =>
  [
    status,
    ...[...Object.values(trace), x].map((values) => Buffer.from(values.buffer).toString('hex')),
  ].join();

describe('the kernel agrees with the plain implementation', () => {
  test.each(Object.entries(METHODS))('%s', (name, settings) => {
    const property = fc.property(
      problems,
      fc.record(settings),
      lanes,
      fc.nat(),
      (shape, own, laneSettings, seed) => {
        const open = randomProblem(shape);
        expectKernelMatchesPlain(open, runsOf(open, { name, ...own }, laneSettings, seed), {
          epochs: 3,
          pointsPerEpoch: 2,
          weights: Array.from({ length: shape.rows }, (_, i) => 1 + (i % 3)),
          optimum: Float64Array.from({ length: shape.features }, (_, f) => Math.sin(f + 1)),
        });
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test.each([0.5, 1, 1.5])('at λγ = %d, where α underflows, is zero or changes sign', (product) => {
    const property = fc.property(
      problems,
      oneOf('svag', 'q-saga', 'sarah'),
      lanes,
      (shape, name, laneSettings) => {
        const open = randomProblem({
          ...shape,
          rows: 20 * shape.rows,
          l2: 128,
          l2Mode: 'exact',
          prox: shape.prox && { l1: 1e-4 },
        });
        const runs = runsOf(open, { name }, laneSettings, 0);
        runs[0].step = product / 128;
        expectKernelMatchesPlain(open, runs, { epochs: 2, pointsPerEpoch: 1 });
      },
    );
    fc.assert(property, { seed: 2, numRuns: 15 });
  });

  test.each(['svag', 'svrg', 'l-svrg', 'il-svrg', 'q-saga'])(
    '%s where features lag behind a proximal step',
    (name) => {
      const property = fc.property(sparseProblems, oneOf(1, 1, 3), lanes, (shape, batch, laneSettings) => {
        const open = randomProblem(shape);
        const runs = runsOf(open, { name, batch }, laneSettings.slice(0, 4), 0);
        const settings = { epochs: 3, pointsPerEpoch: 2 };
        expect(shapeOf({ ...open, l2Mode: 'exact' }, runs, settings).sizes.clocks).toBeGreaterThan(0);
        // Long steps drive many weights through zero between two visits.
        for (const run of runs) run.step *= 4;
        expectKernelMatchesPlain(open, runs, settings);
      });
      fc.assert(property, { seed: 9, numRuns: 20 });
    },
  );

  test.each([0, 0.7, 1])('with 32-bit indices and a share of %d ones', (ones) => {
    const open = randomProblem({
      seed: 3,
      rows: 12,
      features: 7,
      spacing: 11_000,
      density: 0.5,
      ones,
      l2: 0.1,
    });
    expect(open.staged.matrix.layout).toEqual({ indexBytes: 4, valueBytes: ones === 1 ? 0 : 2 });
    const runs = runsOf(
      open,
      { name: 'svag' },
      [0.1, 0.5, 1].map((share) => ({ share, lambdaL: 0.3 })),
      0,
    );
    expectKernelMatchesPlain(open, runs, { epochs: 2, pointsPerEpoch: 1 });
  });

  test.each([
    { name: 'asvag' },
    { name: 'l-svrg' },
    { name: 'svrg', batch: 7 },
    { name: 'svag', batch: 2500 },
    { name: 'page' },
    { name: 'fista' },
  ])('%o over many slices of iterations', (method) => {
    const open = randomProblem({ seed: 4, rows: 3000, features: 9, density: 0.4, l2: 0.01 });
    expect(open.staged.matrix.layout.valueBytes).toBe(8);
    expectKernelMatchesPlain(open, runsOf(open, method, [{ share: 1, lambdaL: 0.1 }], 1), {
      epochs: 3,
      pointsPerEpoch: 1,
    });
  });

  test.each([
    ['rows', { features: 400, density: 0.02, ones: 0.7 }],
    ['columns', { features: 40, density: 0.6, ones: 0.6 }],
    ['columns', { features: 40, density: 0.6 }],
    ['columns', { features: 40, density: 0.6, ones: 1 }],
    ['patterns', { features: 70, density: 0.3, ones: 1, kinds: 50 }],
  ])('with trace points by %s, over several blocks of %o', (way, shape) => {
    const open = randomProblem({ seed: 8, rows: 1100, l2: 0.01, ...shape });
    const { patterns, columnAddresses } = open.staged.tracing;
    expect(patterns ? 'patterns' : columnAddresses ? 'columns' : 'rows').toBe(way);
    const runs = runsOf(
      open,
      { name: 'svag' },
      [0.1, 0.5, 1].map((share) => ({ share, lambdaL: 0.3 })),
      0,
    );
    const optimum = Float64Array.from({ length: open.facts.features }, (_, f) => Math.sin(f + 1));
    expectKernelMatchesPlain(open, runs, { epochs: 2, pointsPerEpoch: 3, optimum });
  });

  test.each([1, 1.5])('where features lag at λγ = %d, and so cannot leap', (product) => {
    const property = fc.property(sparseProblems, lanes, (shape, laneSettings) => {
      const open = randomProblem({ ...shape, l2: 16 });
      const runs = runsOf(open, { name: 'svag' }, laneSettings.slice(0, 3), 0);
      runs[0].step = product / 16;
      expectKernelMatchesPlain(open, runs, { epochs: 2, pointsPerEpoch: 2 });
    });
    fc.assert(property, { seed: 13, numRuns: 10 });
  });

  test('where features lag by thousands of steps', () => {
    const open = randomProblem({
      seed: 10,
      rows: 3000,
      features: 40,
      density: 0.002,
      l2: 1e-4,
      prox: { l1: 2e-5 },
    });
    const runs = runsOf(
      open,
      { name: 'svag' },
      [0.01, 1].map((share) => ({ share, lambdaL: 3 })),
      0,
    );
    expectKernelMatchesPlain(open, runs, { epochs: 3, pointsPerEpoch: 2 });
  });

  test('where logistic margins are far beyond the range of exp', () => {
    const open = randomProblem({ seed: 5, rows: 30, features: 4, density: 1 });
    const runs = runsOf(open, { name: 'svag' }, [{ share: 1, lambdaL: 1e5 }], 0);
    expectKernelMatchesPlain(open, runs, { epochs: 1, pointsPerEpoch: 3 });
    expect(runBatch(open, runs, { epochs: 1, pointsPerEpoch: 1 })[0].trace.objective[1]).toBeGreaterThan(
      1000,
    );
  });
});

describe("a run's bits", () => {
  test('do not depend on its neighbours, even those that fold early or diverge', () => {
    const names = oneOf(...Object.keys(METHODS));
    const property = fc.property(
      fc.oneof(problems, sparseProblems),
      names,
      lanes,
      (shape, name, laneSettings) => {
        const open = randomProblem(shape);
        const runs = runsOf(open, { name }, laneSettings.slice(0, 6), 0);
        const hostile = [1 / (shape.l2 || 1), 1e200].map((step) => ({ ...runs[0], step }));
        const settings = { epochs: 3, pointsPerEpoch: 1 };
        const together = runBatch(open, [hostile[0], ...runs, hostile[1]], settings).slice(1, -1);
        expect(together.map(bitsOf)).toEqual(runs.map((run) => bitsOf(runBatch(open, [run], settings)[0])));
      },
    );
    fc.assert(property, { seed: 6, numRuns: 120 });
  });

  test('do not depend on whether their neighbours let the squared hinge skip a row', () => {
    for (const shape of [
      { features: 10, density: 0.5 },
      { features: 30, density: 0.4, ones: 1, kinds: 20 },
      { features: 200, density: 0.03 },
    ]) {
      const random = randomProblem({ seed: 11, rows: 300, loss: 'squared-hinge', l2: 1e-4, ...shape });
      const { matrix, ...data } = unstage(random.staged);
      const rule = Float64Array.from({ length: shape.features }, (_, f) => Math.sin(f + 1));
      const targets = data.targets.map((_, i) => (rowDot(matrix, i, rule) > 0 ? 1 : -1));
      const open = { ...random, staged: stage({ ...data, matrix, targets }) };
      // With so short a step, no row ever gets past the margin.
      const [run, slow] = runsOf(
        open,
        { name: 'svag' },
        [1, 1e-6].map((lambdaL) => ({ share: 0.3, lambdaL })),
        0,
      );
      const settings = { epochs: 47, pointsPerEpoch: 1 };
      const [alone] = runBatch(open, [run], settings);
      expect(targets.filter((b, i) => b * rowDot(matrix, i, alone.x) > 1).length).toBeGreaterThan(30);
      expect(bitsOf(runBatch(open, [run, slow], settings)[0])).toBe(bitsOf(alone));
    }
  });

  test('are those of a longer run, up to the first point under a tolerance', () => {
    const open = randomProblem({ seed: 12, rows: 50, features: 6, density: 0.5, l2: 0.1 });
    const runs = runsOf(open, { name: 'svag' }, [{ share: 1, lambdaL: 0.1 }], 0);
    for (const epochs of [4, 5, 6, 7]) {
      const [whole] = runBatch(open, runs, { epochs, pointsPerEpoch: 1 });
      const tolerance = whole.trace.gradientNorm[epochs];
      expect(bitsOf(runBatch(open, runs, { epochs: 20, pointsPerEpoch: 1, tolerance })[0])).toBe(
        bitsOf(whole),
      );
    }
  });

  test('do not depend on how often the trace is taken', () => {
    const property = fc.property(fc.oneof(problems, sparseProblems), batch, (shape, batch) => {
      const open = randomProblem(shape);
      for (const [name, settings] of Object.entries(METHODS)) {
        const method = settings.batch ? { name, batch } : { name };
        const runs = runsOf(open, method, [{ share: 0.3, lambdaL: 0.4 }], 0);
        const [sparse, dense] = [1, 4].map(
          (pointsPerEpoch) => runBatch(open, runs, { epochs: 4, pointsPerEpoch })[0],
        );
        expect(dense.x).toEqual(sparse.x);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 12 });
  });
});
