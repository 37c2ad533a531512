import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { methodSchema } from '../../src-shared/methods/methods.ts';
import { problemSchema } from '../../src-shared/problems/problem.ts';
import { coverageOf } from '../../src-shared/theory/coverage.ts';
import { runSweep } from '../../src-main/library.ts';
import { job as solve } from '../../src-main/optimum/solve.ts';
import { Random } from '../../src-main/solver/random.ts';
import { job as runCode } from '../../src-main/sweeps/code-job.ts';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { stageProblem } from '../../src-main/sweeps/open-job.ts';
import { schedule } from '../../src-main/sweeps/schedule.ts';
import { job as runTerms } from '../../src-main/sweeps/terms-job.ts';
import { randomMatrix, runBatch } from '../support/random-problem.ts';
import { expectClose } from '../support/reference.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sampleData } from '../support/stored.ts';

const inline = (body, settings = {}) => ({
  file: 'mine.js',
  source: `export default (settings) => ({\n${body}\n});`,
  settings,
});
const LOGISTIC = `value: (z, b) => Math.log(1 + Math.exp(-b * z)), slope: (z, b) => -b / (1 + Math.exp(b * z)),
  smoothness: 0.25, classes: true, convex: true,`;
const RIDGE = `value: (w) => (settings.gamma / 2) * w * w, slope: (w) => settings.gamma * w,
  smoothness: settings.gamma, convex: true,`;

function example(name, settings = {}) {
  const file = path.join(EXAMPLES_FOLDER, name);
  return { file, source: readFileSync(file, 'utf8'), settings };
}

/** A problem on random rows, whose files run and are checked in this thread. */
function opened(given, { seed = 1, rows = 30, features = 6, density = 0.6, spacing = 1, scale = 0 } = {}) {
  const matrix = randomMatrix({ seed, rows, features, density, spacing });
  const random = new Random(seed);
  const labels = Float64Array.from({ length: rows }, (_, i) =>
    scale ? scale * (random.uniform() - 0.3) : i < 2 ? i : random.below(2),
  );
  const problem = problemSchema.parse({ kind: 'linear', dataset: 'random', ...given });
  const hash = JSON.stringify([seed, rows, features, density, given.holdOut]);
  const dataset = { hash, matrix, labels, summary: { labels: {} } };
  const open = stageProblem(problem, dataset, undefined, runTerms({ problem }).declared);
  runTerms({ problem, staged: open.staged });
  return { ...open, matrix, labels };
}

const specOf = (open, method, lambdaL = 0.2) => ({
  method: methodSchema.parse(method),
  theta: method.name === 'svag' ? 0.4 * open.facts.n : null,
  step: lambdaL / open.facts.L,
  seed: 3,
});
const runPlain = (open, run, settings) => runCode({ open, runs: [run], settings, address: 0 }, () => {})[0];

function expectSameRun(open, builtIn, run, settings) {
  const [plain, [kernel]] = [runPlain(open, run, settings), runBatch(builtIn, [run], settings)];
  expect(open.facts.L).toBeCloseTo(builtIn.facts.L, 12);
  expect(Object.keys(plain.trace).sort()).toEqual(Object.keys(kernel.trace).sort());
  expectClose(plain.x, kernel.x, 1e-9, 1e-11);
  for (const [column, values] of Object.entries(kernel.trace)) {
    if (column === 'theta') expectClose(plain.trace.theta.slice(1), values.slice(1), 1e-7, 1e-7);
    else expectClose(plain.trace[column], values, 1e-9, 1e-11);
  }
}

describe('a file that restates a built-in term gives the kernel’s trace', () => {
  const oneOf = (...values) => fc.constantFrom(...values);
  const drawn = { sampling: oneOf('uniform', 'shuffle', 'smoothness'), batch: oneOf(undefined, 3) };
  const tabled = { ...drawn, table: oneOf('zeros', 'gradients') };
  const METHODS = {
    svag: tabled,
    asvag: { ...tabled, scaleStep: fc.boolean() },
    svrg: { ...tabled, stage: oneOf(undefined, 7) },
    'l-svrg': { ...tabled, q: oneOf(undefined, 0.3) },
    'il-svrg': { ...tabled, q: oneOf(undefined, 0.3) },
    'q-saga': { ...tabled, q: oneOf(1, 4), replacement: fc.boolean() },
    sgd: { ...drawn, decay: oneOf(0, 0.7) },
    gd: {},
    fista: {},
    sarah: { ...drawn, stage: oneOf(undefined, 7) },
    page: { ...drawn, q: oneOf(undefined, 0.3) },
  };
  const problems = fc.record({
    l2: oneOf(0, 0.01, 1),
    l2Mode: oneOf('exact', 'exact', 'stored'),
    holdOut: oneOf(undefined, 0.2),
    prox: oneOf(undefined, undefined, { l1: 0.02, l2: 0.3 }, { lower: 0.05, upper: 0.2 }),
  });
  const settings = { epochs: 3, pointsPerEpoch: 2, optimum: Float64Array.of(1, -1, 0.5, 0, 2, 0.1) };

  test.each(Object.entries(METHODS))('%s', (name, own) => {
    const property = fc.property(problems, fc.record(own), fc.nat(), (problem, chosen, seed) => {
      const builtIn = opened(problem, { seed });
      const run = specOf(builtIn, { name, ...chosen });
      expectSameRun(opened({ ...problem, loss: inline(LOGISTIC) }, { seed }), builtIn, run, settings);
      const penalty = inline(RIDGE, { gamma: problem.l2 });
      expectSameRun(opened({ ...problem, l2: 0, penalty }, { seed }), builtIn, run, settings);
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });

  test.each([0.5, 1, 1.5])(
    'at λγ = %d, where the scale of x underflows, is zero or changes sign',
    (product) => {
      const [open, builtIn] = [inline(LOGISTIC), 'logistic'].map((loss) =>
        opened({ loss, l2: 128 }, { rows: 1500 }),
      );
      const run = { ...specOf(open, { name: 'q-saga' }), step: product / 128 };
      expectSameRun(open, builtIn, run, { epochs: 2, pointsPerEpoch: 1 });
    },
  );

  test('a method file, whose gradients include the penalty', () => {
    const method = { name: 'file', ...example('template.js') };
    const open = opened({ loss: inline(LOGISTIC), penalty: inline(RIDGE, { gamma: 0.1 }), l2: 0.2 });
    const [run, settings] = [specOf(open, method), { epochs: 3, pointsPerEpoch: 1 }];
    const builtIn = opened({ l2: 0.3 });
    const [address] = schedule(builtIn, [run], settings, 1).addresses;
    const [expected] = runCode({ open: builtIn, runs: [run], settings, address }, () => {});
    const { trace } = runPlain(open, run, settings);
    for (const column of ['objective', 'gradientNorm', 'passes'])
      expectClose(trace[column], expected.trace[column], 1e-9);
  });
});

/** Dense rows, and F and its gradient from formulas that share nothing with the example files. */
function denseProblem({ matrix, labels, facts }, { value, slope }, alpha, gamma) {
  const rows = Array.from({ length: matrix.rows }, (_, i) => {
    const row = new Array(matrix.features).fill(0);
    for (let k = matrix.rowStart[i]; k < matrix.rowStart[i + 1]; k++)
      row[matrix.indices[k]] = matrix.values[k];
    return row;
  });
  const b = facts.positiveLabels ? labels.map((label) => 2 * label - 1) : labels;
  const sum = (values) => values.reduce((total, one) => total + one, 0);
  const z = (i, x) => sum(rows[i].map((a, j) => a * x[j]));
  const ofRow = (i, x) => rows[i].map((a) => a * slope(z(i, x), b[i]));
  const shared = (w) => gamma * w + (2 * alpha * w) / (1 + w ** 2) ** 2;
  const meanOf = (vectors, j) => sum(vectors.map((vector) => vector[j])) / vectors.length;
  return {
    ofRow,
    shared,
    meanOf,
    objective: (x) =>
      sum(rows.map((_, i) => value(z(i, x), b[i]))) / rows.length +
      sum(x.map((w) => (gamma / 2) * w ** 2 + alpha * (1 - 1 / (1 + w ** 2)))),
    gradient: (x) =>
      x.map(
        (w, j) =>
          meanOf(
            rows.map((_, i) => ofRow(i, x)),
            j,
          ) + shared(w),
      ),
  };
}

const huber = (delta) => ({
  value: (z, b) => (z - b) ** 2 / 2 - Math.max(0, Math.abs(z - b) - delta) ** 2 / 2,
  slope: (z, b) => (Math.abs(z - b) < delta ? z - b : delta * Math.sign(z - b)),
});
const SIGMOID = {
  value: (z, b) => (1 - Math.tanh((b * z) / 2)) / 2,
  slope: (z, b) => -b / (4 * Math.cosh(z / 2) ** 2),
};

test.each([
  ['huber.js', { delta: 0.5 }, huber(0.5), 0, 4],
  ['huber.js', { delta: 0.5 }, huber(0.5), 0.1, 4],
  ['sigmoid.js', {}, SIGMOID, 0, 0],
  ['sigmoid.js', {}, SIGMOID, 0.01, 0],
])('SVAG on %s with %o follows the formulas', (name, settings, formulas, alpha, scale) => {
  const penalty = alpha ? example('nonconvex.js', { alpha }) : undefined;
  const open = opened({ loss: example(name, settings), penalty, l2: 0.01 }, { scale });
  const { ofRow, shared, meanOf, objective, gradient } = denseProblem(open, formulas, alpha, 0.01);
  const run = specOf(open, { name: 'svag', sampling: 'cyclic' });
  const { n } = open.facts;
  let x = new Array(6).fill(0);
  const table = Array.from({ length: n }, () => x);
  for (let k = 0; k < 4 * n; k++) {
    const fresh = ofRow(k % n, x);
    x = x.map((w, j) => w - run.step * (0.4 * (fresh[j] - table[k % n][j]) + meanOf(table, j) + shared(w)));
    table[k % n] = fresh;
  }
  const result = runPlain(open, run, { epochs: 4, pointsPerEpoch: 1 });
  expectClose(result.x, x, 1e-9);
  expectClose(
    [result.trace.objective[4], result.trace.gradientNorm[4]],
    [objective(x), Math.hypot(...gradient(x))],
    1e-9,
  );
  expect(runPlain(open, run, { epochs: 4, pointsPerEpoch: 7 }).x).toEqual(result.x);
});

test('a wide problem keeps n slopes, and only the stored mode is refused for its size', () => {
  const [exact, stored] = ['exact', 'stored'].map((l2Mode) =>
    opened({ loss: example('sigmoid.js'), l2: 0.01, l2Mode }, { rows: 5000, features: 4, spacing: 50_000 }),
  );
  const [run, settings] = [specOf(exact, { name: 'svag' }), { epochs: 1, pointsPerEpoch: 1 }];
  expect(schedule(exact, [run], settings, 1).batches).toEqual([[run]]);
  expect(runPlain(exact, run, settings).status).toBe('done');
  expect(() => schedule(stored, [run], settings, 1)).toThrow(/needs .* of memory/);
});

describe('the reference solver', () => {
  test.each([undefined, { l1: 0.01 }])(
    'agrees with the built-in terms, with the proximal term %o',
    (prox) => {
      const builtIn = solve(opened({ l2: 0.3, prox }), () => {});
      const own = solve(
        opened({ loss: inline(LOGISTIC), penalty: inline(RIDGE, { gamma: 0.3 }), prox }),
        () => {},
      );
      expectClose(own.x, builtIn.x, 1e-11, 1e-14);
      const numbersOf = ({ objective, start }) => [
        objective,
        ...Object.values(start.tableResidual),
        ...start.gaps,
      ];
      expectClose(numbersOf(own), numbersOf(builtIn), 1e-10);
    },
  );

  test.each([0, 1e-4])('solves Huber’s loss from a start at which it has no curvature, with γ = %d', (l2) => {
    const open = opened({ loss: example('huber.js', { delta: 0.01 }), l2 }, { rows: 60, scale: 100 });
    const { status, x } = solve(open, () => {});
    expect(status).toBe('found');
    expect(Math.hypot(...denseProblem(open, huber(0.01), 0, l2).gradient([...x]))).toBeLessThan(1e-12);
  });

  test('finds that separable classes have no minimiser', () => {
    expect(solve(opened({ loss: inline(LOGISTIC) }, { rows: 4, density: 1 }), () => {}).status).toBe('none');
  });
});

test.each([
  [
    { loss: inline(LOGISTIC.replace('=> -b /', '=> b /')) },
    /mine\.js: slope is not the derivative of value\. At z = 0\.371, b = 1, slope gives 0\.408\d+, but/,
  ],
  [{ loss: inline(LOGISTIC.replace('=> -b /', '=> -1 /')) }, /slope is not the derivative.* b = [-−]1,/],
  [
    { loss: inline(LOGISTIC.replace('0.25', '0.2')) },
    /smoothness is 0\.2, but the second derivative is about 0\.25/,
  ],
  [{ loss: inline(`${LOGISTIC} curvature: () => 0.25`) }, /curvature is not the derivative of slope/],
  [
    { loss: inline(`${LOGISTIC} value: (z) => Math.log(-z)`) },
    /value must be a finite number, but is NaN at z = /,
  ],
  [{ loss: inline(`${LOGISTIC}\nslope: (z) => z.no.such`) }, /mine\.js, line 4: Cannot read/],
  [{ loss: inline(`${LOGISTIC} smoothness: undefined`) }, /mine\.js, smoothness: missing/],
  [{ loss: inline(`${LOGISTIC} Convex: true`) }, /Did you mean "convex"/],
  [
    { loss: inline('value: (z, b) => Math.abs(z - b), slope: (z, b) => Math.sign(z - b), smoothness: 1') },
    /the slope cannot jump/,
  ],
  [
    {
      loss: {
        ...example('sigmoid.js'),
        source: example('sigmoid.js').source.replace('convex: false', 'convex: true'),
      },
    },
    /convex is true, but/,
  ],
  [{ loss: example('huber.js', { delta: 'one' }) }, /huber\.js: slope must be a finite number, but is NaN/],
  [
    { penalty: inline(`${RIDGE} slope: (w) => 2 * w`, { gamma: 1 }) },
    /At w = 0\.371, slope gives 0\.742, but value changes at the rate 0\.371\./,
  ],
])('a faulty file is refused before it runs (%#)', (problem, message) => {
  expect(() => opened(problem)).toThrow(message);
});

test('sound files pass the check at any scale', () => {
  for (const [delta, scale] of [
    [1e-4, 1],
    [1, 1e9],
    [1e6, 1e7],
    [0.371, 1e-6],
  ])
    expect(opened({ loss: example('huber.js', { delta }) }, { scale }).facts.lossFile).toEqual({
      classes: false,
      convex: true,
      smoothness: 1,
      isOfResidual: true,
    });
  const withThis = inline(
    'value(w) { return w * this.slope(w) / 2; }, slope: (w) => 1e-9 * w, smoothness: 1e-9',
  );
  expect(opened({ penalty: withThis }).facts.penaltyFile).toEqual({ convex: false, smoothness: 1e-9 });
});

test('a theorem covers only a convex problem whose table holds the whole gradient', () => {
  const labelOf = (problem) => {
    const open = opened(problem);
    return coverageOf(open.problem, open.facts, { ...specOf(open, { name: 'svag' }), theta: 30 }).label;
  };
  const penalty = inline(RIDGE, { gamma: 1 });
  expect(labelOf({ loss: example('sigmoid.js') })).toBe('No theorem: not convex');
  expect(labelOf({ penalty: example('nonconvex.js'), l2Mode: 'stored' })).toBe('No theorem: not convex');
  expect(labelOf({ penalty })).toBe('No theorem: the penalty is outside the table');
  expect(labelOf({ penalty, l2Mode: 'stored' })).toMatch(/^Covered: gradient theorem, if the file/);
});

test('a problem’s key follows its files’ text and settings, and not their paths', () => {
  const [loss, penalty] = [example('huber.js', { delta: 1 }), example('nonconvex.js')];
  const keyOf = (changes) => opened({ loss, penalty, ...changes }).facts.key;
  const others = [
    { loss: { ...loss, source: `${loss.source}// edited` } },
    { loss: { ...loss, settings: { delta: 2 } } },
    { penalty: { ...penalty, source: `${penalty.source}// edited` } },
    { penalty: undefined },
  ];
  expect(new Set([{}, ...others].map(keyOf)).size).toBe(5);
  expect(keyOf({ loss: { ...loss, file: 'moved.js' }, penalty: { ...penalty, file: 'too.js' } })).toBe(
    keyOf({}),
  );
});

test('the library finds the files beside the sweep file, and gives the facts of the built-in loss that one restates', async () => {
  const folder = scratchFolder();
  const write = (name, text) => (writeFileSync(path.join(folder, name), text), path.join(folder, name));
  const sweepWith = (loss) =>
    write(
      'sweep.yaml',
      `problem: { dataset: data, loss: ${loss}, holdOut: 0.2 }\nstep: 0.1/Lfull\ntheta: n\nseeds: 1\nepochs: 2\nreference: true`,
    );
  write('data', sampleData({ rows: 40, features: 3 }));
  write(
    'squares.js',
    inline('value: (z, b) => (z - b) ** 2 / 2, slope: (z, b) => z - b, smoothness: 1, convex: true').source,
  );
  const builtIn = await runSweep(sweepWith('least-squares'), { workers: 1 });
  const own = await runSweep(sweepWith('squares.js'), { workers: 1 });
  expect(own.facts).toMatchObject({ ...builtIn.facts, key: expect.not.stringMatching(builtIn.facts.key) });
  for (const column of ['testLoss', 'distance'])
    expectClose(own.runs[0].trace[column], builtIn.runs[0].trace[column], 1e-9);

  const sigmoid = { dataset: path.join(folder, 'data'), loss: example('sigmoid.js'), l2: 1 };
  await expect(runSweep({ problem: sigmoid, methods: 'sdca' })).rejects.toThrow(/needs a convex loss/);
  write('squares.js', example('sigmoid.js').source);
  await expect(runSweep(sweepWith('{ file: squares.js }'))).rejects.toThrow(
    /not convex has no reference solution/,
  );
});
