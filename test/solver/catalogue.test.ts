import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { createSolver, runSweep } from '../../src-main/library.ts';
import { cataloguePath } from '../../src-main/solver/code/method.ts';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { CATALOGUE_NAMES, changedSettings } from '../../src-shared/methods/methods.ts';
import { available } from '../support/data.ts';
import { PYTHON } from '../support/python.ts';
import { randomMatrix } from '../support/random-problem.ts';
import { expectClose } from '../support/reference.ts';
import { scratchFolder } from '../support/scratch.ts';

const example = (name) => path.join(EXAMPLES_FOLDER, name);
const HEART = example('heart_scale');
const ACCELERATED = [
  'katyusha',
  { name: 'katyusha', stage: 17 },
  'l-katyusha',
  { name: 'l-katyusha', q: 0.1 },
];
const ALL = [
  ...ACCELERATED,
  ...['sdca', 'point-saga', 'adagrad', 'adam', 'sps', 'l-bfgs'],
  { name: 'adagrad', batch: 7, epsilon: 0.01 },
  { name: 'adam', batch: 4, beta1: 0.5, beta2: 0.9 },
  { name: 'sps', batch: 3, c: 5 },
  { name: 'l-bfgs', memory: 2 },
];

/** A LibSVM file, and the same rows as dense lists. */
function dataOf(shape) {
  const { rows, features, rowStart, indices, values } = randomMatrix({ seed: 5, rows: 30, ...shape });
  const A = Array.from({ length: rows }, () => new Array(features).fill(0));
  A.forEach((row, i) => {
    for (let at = rowStart[i]; at < rowStart[i + 1]; at++) row[indices[at]] = values[at] / (i ? 1 : 10);
  });
  A[1][features - 1] = 1;
  const b = A.map((_, i) => (i % 3 ? 1 : -1));
  const dataset = path.join(scratchFolder(), 'data');
  const entriesOf = (row) => row.flatMap((value, f) => (value ? `${f + 1}:${value}` : [])).join(' ');
  writeFileSync(dataset, A.map((row, i) => `${b[i]} ${entriesOf(row)}\n`).join(''));
  return { dataset, A, b };
}

it.skipIf(!available(PYTHON, 'Python with NumPy'))('each baseline matches NumPy to 1e-9', async () => {
  const narrow = dataOf({ features: 6, density: 0.4 });
  // So wide and sparse that the vectors lag.
  const wide = dataOf({ features: 400, density: 0.01, spacing: 4 });
  const cases = [
    [narrow, { loss: 'logistic', l2: 0.01 }, ALL],
    [narrow, { loss: 'squared-hinge', l2: 0.1 }, ALL],
    [narrow, { loss: 'least-squares', l2: 0.003 }, ALL],
    [narrow, { loss: 'logistic', l2: 0 }, ['katyusha', 'point-saga']],
    [wide, { loss: 'logistic', l2: 0.01 }, [...ACCELERATED, 'point-saga']],
    [wide, { loss: 'logistic', l2: 0.01, prox: { l1: 0.002 } }, ACCELERATED],
  ];
  const [ours, asked] = [[], []];
  for (const [{ dataset, A, b }, problem, methods] of cases) {
    const sweep = { problem: { dataset, ...problem }, methods, step: '0.3/L', seeds: [4], epochs: 6 };
    const { runs } = await runSweep(sweep, { workers: 1 });
    expect(runs).toHaveLength(methods.length);
    ours.push(...runs);
    asked.push({
      problem: { A, b, loss: problem.loss, l2: problem.l2, l1: problem.prox?.l1 ?? 0 },
      epochs: sweep.epochs,
      runs: runs.map(({ method, step, seed }) => ({
        ...{ name: method.name, step, seed },
        settings: Object.fromEntries(changedSettings(method)),
      })),
    });
  }
  const script = path.join(import.meta.dirname, 'catalogue.py');
  const theirs = JSON.parse(
    execFileSync(PYTHON, [script], { input: JSON.stringify(asked), maxBuffer: 2 ** 26 }),
  );
  expect(new Set(ours.map(({ method }) => method.name))).toEqual(new Set(CATALOGUE_NAMES));
  ours.forEach(({ trace, x }, at) => {
    expectClose(trace.objective, theirs[at].objective, 1e-9);
    expectClose(x, theirs[at].x, 1e-9, 1e-12);
  });
});

it.each([
  [{ l2: 0.01 }, ['sdca', 'point-saga', 'katyusha', 'l-katyusha', 'l-bfgs']],
  [{ l2: 0.01, loss: 'squared-hinge' }, ['sdca', { name: 'point-saga', sampling: 'smoothness' }, 'l-bfgs']],
  [{ l2: 0.01, prox: { l1: 0.02 } }, ['katyusha', { name: 'l-katyusha', sampling: 'smoothness' }]],
])('the exact baselines reach the reference optimum of %j', async (problem, methods) => {
  const settings = { step: '0.5/L', seeds: 1, epochs: 1000, tolerance: 1e-11, reference: true };
  const { runs, optimum } = await runSweep({ problem: { dataset: HEART, ...problem }, methods, ...settings });
  expect(runs).toHaveLength(methods.length);
  for (const { trace } of runs) {
    expectClose([trace.objective.at(-1)], [optimum.objective], 1e-12);
    expect(trace.distance.at(-1)).toBeLessThan(1e-8);
  }
});

it('a copy of a baseline runs as the baseline does, and each pays for the rows that it reads', async () => {
  const copies = CATALOGUE_NAMES.map((name) => ({ file: cataloguePath(name) }));
  const { runs } = await runSweep(
    { problem: { dataset: HEART, l2: 0.01 }, methods: [...CATALOGUE_NAMES, ...copies], seeds: 1, epochs: 4 },
    { workers: 1 },
  );
  const named = runs.slice(0, copies.length);
  expect(runs.slice(copies.length).map(({ trace }) => trace)).toEqual(named.map(({ trace }) => trace));
  expect(runs.slice(copies.length).map(({ step }) => step)).toEqual(named.map(({ step }) => step));
  const passes = Object.fromEntries(named.map(({ method, trace }) => [method.name, trace.passes.at(-1)]));
  expect(passes).toMatchObject({ sdca: 4, 'point-saga': 4, katyusha: 6, adam: 4, sps: 4, 'l-bfgs': 4 });
});

it.each([
  ['sdca', { dataset: HEART }, /SDCA needs a strongly convex problem, and γ is 0/],
  ['point-saga', { dataset: HEART, prox: { l1: 0.1 } }, /Point-SAGA cannot take a proximal step/],
  ['point-saga', { dataset: HEART, loss: { file: example('sigmoid.js') } }, /Point-SAGA needs a convex loss/],
  ['katyusha', { dataset: HEART, penalty: { file: example('nonconvex.js') } }, /but no penalty file/],
  ['l-bfgs', { kind: 'rotation', n: 5 }, /L-BFGS needs a dataset/],
  [{ name: 'sdca', step: 0.1 }, { dataset: HEART, l2: 1 }, /sdca has no step to choose/],
  [
    { name: 'adam', sampling: 'smoothness' },
    { dataset: HEART },
    /does not correct for rows that are drawn by weight/,
  ],
])('%j says why it does not apply', async (method, problem, reason) => {
  await expect(runSweep({ problem, methods: [method] })).rejects.toThrow(reason);
});

it('says so when a formula reaches a copy as text', async () => {
  const methods = { file: cataloguePath('adam'), settings: { batch: 'sqrt(n)' } };
  const { notices } = await runSweep({ problem: { dataset: HEART }, methods, seeds: 1, epochs: 1 });
  expect(notices).toEqual([expect.stringContaining('its setting batch as the text "sqrt(n)"')]);
});

it('createSolver runs a baseline that needs no dataset', () => {
  const operators = [1, 3].map((centre) => (x) => [x[0] - centre]);
  const method = { name: 'adagrad', batch: 2, sampling: 'cyclic' };
  expect(createSolver({ operators, x0: [0], method, step: 1 }).advance(200)[0]).toBeCloseTo(2, 10);
  expect(() => createSolver({ operators, x0: [0], method: 'sdca' })).toThrow(/needs a dataset/);
});
