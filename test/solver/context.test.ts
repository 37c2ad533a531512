import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LaggingVectors } from '../../src-main/solver/context/lagging.ts';
import { proxOfLoss } from '../../src-main/solver/context/rows.ts';
import { VectorGroup } from '../../src-main/solver/context/vectors.ts';
import { gradientOperators } from '../../src-main/solver/gradients.ts';
import { addRow, rowDot } from '../../src-main/solver/linear.ts';
import { PlainRun } from '../../src-main/solver/plain-run.ts';
import { Random } from '../../src-main/solver/random.ts';
import { State } from '../../src-main/solver/state.ts';
import { LOSS } from '../../src-shared/problems/losses.ts';
import { randomMatrix } from '../support/random-problem.ts';
import { expectClose } from '../support/reference.ts';

const ROWS = 40;
const NARROW = randomMatrix({ seed: 1, rows: ROWS, features: 5, density: 0.7 });
const WIDE = randomMatrix({ seed: 2, rows: ROWS, features: 60, density: 0.05, spacing: 30 });
const targets = Float64Array.from({ length: ROWS }, (_, i) => (i % 2 ? 1 : -1));

function runOf(method, matrix = NARROW, more = {}) {
  const operators = gradientOperators({ matrix, targets, loss: 'logistic', l2: 0.1, ...more }, 1);
  const spec = { method: { name: 'file', settings: {} }, theta: null, step: 0.2, seed: 0 };
  return new PlainRun(new State(operators, new Float64Array(matrix.features)), spec, true, method);
}

const drawn = (count) => new Uint32Array(count).map((_, k) => (k * k + 3 * k) % 37);

describe('lazy vectors', () => {
  const matrix = randomMatrix({ seed: 3, rows: 25, features: 30, density: 0.1 });
  const shape = fc.record({
    seed: fc.nat(),
    k: fc.integer({ min: 1, max: 6 }),
    ticks: fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 300 })),
  });

  it('follow dense ones through random programs, with changing and singular coefficients', () => {
    const property = fc.property(shape, ({ seed, k, ticks }) => {
      const random = new Random(seed);
      const number = () => 2 * random.uniform() - 1;
      const numbers = () => Float64Array.from({ length: matrix.features }, number);
      const dense = Array.from({ length: k }, (_, j) => (j ? new Float64Array(matrix.features) : numbers()));
      const group = new VectorGroup(k, dense[0]);
      if (ticks) (group.lagging = new LaggingVectors(k, matrix, ticks)).write(0, dense[0]);
      const lazy = group.members;
      let row = 0;
      for (let line = 0; line < 1500; line++) {
        const [choice, j, i] = [
          random.uniform(),
          random.below(k),
          (row = random.below(3) ? row : random.below(matrix.rows)),
        ];
        if (choice < 0.5) {
          // Mostly a small change, so that old values last; else a copy, a zero or a mix that leaves the target out.
          const sources = Array.from({ length: 1 + random.below(6) }, () => random.below(k));
          const isSmall = random.uniform() < 0.9;
          const terms = sources.map((one) => [
            [0, 1, number(), number()][random.below(4)] / (isSmall ? 200 : sources.length),
            one,
          ]);
          if (isSmall) terms.push([0.99, j]);
          const array = choice < 0.002 ? numbers() : undefined;
          lazy[j].set(...terms.flatMap(([c, one]) => [c, lazy[one]]), ...(array ? [2, array] : []));
          dense[j] = dense[j].map((_, f) =>
            terms.reduce((sum, [c, one]) => sum + c * dense[one][f], 2 * (array?.[f] ?? 0)),
          );
        } else if (choice < 0.995 && group.lagging) {
          const c = number();
          if (c > 0.3) expectClose([group.lagging.dot(i, j)], [rowDot(matrix, i, dense[j])], 0, 1e-12);
          else
            for (const add of [() => group.lagging.add(i, c, j), () => addRow(matrix, i, c, dense[j])]) add();
        } else if (choice > 0.998) lazy[j].write((dense[j] = numbers()));
        else if (choice > 0.995) {
          group.isTracing = choice > 0.996;
          expectClose(lazy[j].read(), dense[j], 0, 1e-12);
          group.isTracing = false;
        }
      }
      lazy.forEach((one, j) => expectClose(one.read(), dense[j], 0, 1e-12));
      expect(Boolean(group.lagging)).toBe(ticks > 0);
    });
    fc.assert(property, { seed: 11, numRuns: 40 });
  });

  /** Heavy ball, with the γ term applied at x. It exposes its iterate, so that a test can see whether it lags. */
  const lazyBall =
    (seen) =>
    ({ mu, step, rows, vectors, prox, beforeTrace }) => {
      const [x, velocity] = vectors(2);
      seen.group = x.group;
      beforeTrace(() => velocity.read());
      return (i) => {
        const slope = rows.slope(i, rows.dot(i, x));
        velocity.set(0.5, velocity, -step * mu, x);
        rows.add(i, -step * slope, velocity);
        x.set(1, x, 1, velocity);
        prox(x, step);
      };
    };
  function denseBall({ x, step, gradient, prox }) {
    const [g, velocity] = [x.slice(), x.slice()];
    return (i) => {
      gradient(i, x, g);
      for (let j = 0; j < x.length; j++) x[j] += velocity[j] = 0.5 * velocity[j] - step * g[j];
      prox(x, step);
    };
  }

  it.each([
    ['lag on sparse rows', WIDE, {}, true],
    ['are arrays on dense rows', NARROW, {}, false],
    ['become arrays under a proximal step', WIDE, { prox: { l1: 0.001, l2: 0 } }, false],
  ])('%s, and give the dense method', (_, matrix, more, lags) => {
    const seen = {};
    const [lazy, dense] = [lazyBall(seen), denseBall].map((method) => runOf(method, matrix, more));
    for (const run of [lazy, dense]) run.visit(drawn(300), null);
    expect(lazy.observe()).toEqual(dense.observe());
    expectClose(lazy.state.x, dense.state.x, 1e-11, 1e-15);
    expect(Boolean(seen.group.lagging)).toBe(lags);
  });

  it('give the same bits however often they are traced', () => {
    const [often, once] = [0, 1].map(() => runOf(lazyBall({}), WIDE));
    for (const row of drawn(200)) {
      often.visit(Uint32Array.of(row), null);
      often.observe();
    }
    once.visit(drawn(200), null);
    once.observe();
    expect(often.state.x).toEqual(once.state.x);
  });
});

it.each(Object.keys(LOSS))('the proximal point of the %s loss solves its equation', (name) => {
  const size = fc.double({ min: -8, max: 8, noNaN: true }).map((power) => 10 ** power);
  const sign = fc.constantFrom(-1, 1);
  const property = fc.property(size, sign, sign, size, (magnitude, side, b, t) => {
    const z = side * magnitude;
    const u = proxOfLoss(LOSS[name], z, b, t);
    const residual = (at) => at - z + t * LOSS[name].slope(at, b);
    const slack = 1e-14 * (Math.abs(u) + magnitude);
    expect(residual(u - slack)).toBeLessThanOrEqual(0);
    expect(residual(u + slack)).toBeGreaterThanOrEqual(0);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

it('values and gradients agree with the rows, for one row, a mini-batch and all rows', () => {
  let context;
  runOf((given) => ((context = given), () => {}), WIDE);
  const { rows, value, fullValue, gradient, fullGradient, vectors } = context;
  const at = Float64Array.from({ length: WIDE.features }, (_, f) => Math.sin(f) / 10);
  const [lazyAt, lazyOut] = vectors(2);
  lazyAt.write(at);
  const { indices, values } = rows.entries(3);
  const z = values.reduce((sum, one, entry) => sum + one * at[indices[entry]], 0);
  const half = 0.05 * at.reduce((sum, one) => sum + one * one, 0);
  expectClose(
    [rows.dot(3, lazyAt), rows.squaredNorm(3), rows.target(3), value(3, lazyAt), rows.curvature(3, 0)],
    [z, values.reduce((sum, one) => sum + one * one, 0), 1, Math.log1p(Math.exp(-z)) + half, 0.25],
    1e-14,
  );
  expectClose([value([3, 4], at)], [(rows.loss(3, z) + half + value(4, at)) / 2], 1e-14);
  const all = Array.from({ length: ROWS }, (_, i) => i);
  expect(value(all, at)).toBe(fullValue(lazyAt));
  const out = new Float64Array(at.length);
  fullGradient(at, out);
  gradient(all, lazyAt, lazyOut);
  expectClose(lazyOut.read(), out, 1e-12, 1e-17);
  values.fill(0);
  expect(rows.dot(3, at)).toBe(z);
});

it.each([
  [
    'one row through every oracle',
    1,
    3,
    ({ x, rows, value, gradient }, i) => {
      rows.add(i, rows.slope(i, rows.dot(i, x)) + rows.prox(i, 0, 1) + value(i, x), x);
      gradient(i, x, x.slice());
    },
  ],
  ['its loss alone', 1, 0, ({ rows }, i) => rows.loss(i, 0)],
  ['its entries alone', 1, 0, ({ rows }, i) => rows.entries(i)],
  ['norms and targets', 0, 0, ({ rows }, i) => rows.squaredNorm(i) + rows.target(i)],
  [
    'a mini-batch with two rows drawn twice, at two points',
    5,
    10,
    ({ x, gradient }) => [x, x.slice()].forEach((at) => gradient([0, 1, 2, 1, 0], at, x.slice())),
  ],
  [
    'all rows before and after one step',
    ROWS,
    2 * ROWS,
    ({ x, gradient }) => {
      for (const weight of [1, 2]) for (let i = 0; i < ROWS; i++) gradient(i, x.fill(weight), x.slice());
    },
  ],
  [
    '200 rows in an inner loop',
    200,
    400,
    ({ x, gradient }) => {
      const anchor = x.slice();
      for (let k = 0; k < 200; k++) for (const at of [anchor, x.fill(k)]) gradient(k % ROWS, at, x.slice());
    },
  ],
  [
    '200 rows in an inner loop on the rows',
    200,
    200,
    ({ x, rows }) => {
      for (let k = 0; k < 200; k++) rows.slope(k % ROWS, rows.dot(k % ROWS, x.fill(k)));
    },
  ],
  [
    '100 mini-batches in an inner loop',
    200,
    400,
    ({ x, gradient }) => {
      for (let k = 0; k < 200; k += 2)
        for (const at of [x.fill(k), x.slice()]) gradient([k % ROWS, (k + 1) % ROWS], at, x.slice());
    },
  ],
  ['the full objective', ROWS, 0, ({ x, fullValue }) => fullValue(x)],
])('an iteration that reads %s pays for that', (_, visits, evaluations, iteration) => {
  const run = runOf((context) => (i) => iteration(context, i));
  run.visit(Uint32Array.of(7, 7, 9), null);
  expect(run.observe()).toEqual({ passes: (3 * visits) / ROWS, evaluations: 3 * evaluations });
});

it('the array x is of no use beside lazy vectors, at any rate of tracing', () => {
  let read;
  const reading = runOf(({ x, vectors }) => vectors(1) && (() => (read = x[0])));
  reading.observe();
  reading.visit(drawn(1), null);
  expect(read).toBeNaN();
  const writing = runOf(({ x, vectors }) => vectors(1) && (() => x.fill(1)));
  writing.visit(drawn(1), null);
  expect(() => writing.observe()).toThrow(/changed the array x/);
});

it.each([
  [{ prox: { l1: 0.1, l2: 0 } }, 'prox', /does not take prox/],
  [{ penalty: { value: (w) => w * w, slope: (w) => 2 * w } }, 'penalty', /which rows leaves out/],
])('a method on the rows must not ignore %j', (term, name, message) => {
  const [ignoring, taking] = [['rows'], ['rows', name]].map((names) =>
    runOf((context) => names.every((one) => context[one]) && (() => {}), NARROW, term),
  );
  for (const run of [ignoring, taking]) run.visit(drawn(1), null);
  expect(() => ignoring.observe()).toThrow(message);
  expect(taking.observe().passes).toBe(0);
});

it('a trace point has the last number recorded, after the method has caught up', () => {
  const run = runOf(({ x, record, beforeTrace }) => {
    let owed = 0;
    beforeTrace(() => record('weight', (x[0] = owed)));
    return (_i, _factor, k) => record('k', (owed = k));
  });
  run.visit(drawn(5), null);
  expect(run.observe()).toMatchObject({ recorded_k: 4, recorded_weight: 4 });
  expect(run.state.x[0]).toBe(4);
});

it.each([
  [({ rows, x }) => rows.dot(ROWS, x), /"i" must be a row from 0 to 39, but is 40/],
  [({ rows, x }) => rows.dot(-1, x), /but is -1/],
  [({ rows, x }) => rows.add(0, x, 1), /"c" must be a number/],
  [({ rows, x }) => rows.slope(0, x), /"z" must be a number/],
  [({ rows }) => rows.prox(0, 0, -1), /"t" must not be negative/],
  [({ value, x }) => value([], x), /the list of rows is empty/],
  [({ vectors, x }) => vectors(1)[0].set(x), /To copy p, write v.set\(1, p\)/],
  [({ vectors }) => vectors(1)[0].set(1), /each vector must have 5 numbers/],
  [({ vectors }) => vectors(1)[0].write([1]), /"array" must have 5 numbers/],
  [({ vectors }) => vectors(1) && vectors(1), /call vectors\(k\) once/],
  [({ vectors }) => vectors(), /"k" must be a whole number/],
  [({ vectors }) => vectors(1)[0][0], /a lazy vector has no v\[j\]/],
  [({ record }) => record('a,b', 1), /the name must be a letter/],
  [({ record }) => [...'abcdefghijklmnopq'].map((name) => record(name, 1)), /at most 16 names/],
])('a wrong call is an error that says how to mend it: %s', (call, message) => {
  const run = runOf((context) => () => call(context));
  expect(() => {
    run.visit(drawn(1), null);
    run.observe();
  }).toThrow(message);
});
