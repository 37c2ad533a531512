import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { runSweep } from '../../src-main/sweeps/run-sweep.ts';
import { passesOf } from '../../src-shared/sweeps/cost.ts';
import { asWritten, sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { fileWith } from '../datasets/reading.ts';
import { testLab } from '../support/lab.ts';
import { bitsOf } from '../support/stored.ts';

const n = 270;
const problem = { kind: 'linear', dataset: `${EXAMPLES_FOLDER}/heart_scale`, l2: '1/n' };
const passesIn = ({ sweep }, run) => [...passesOf(run, n, sweep.pointsPerEpoch)];

/** SARAH with a stage of n, which takes two gradients of each row that it draws. */
const SARAH = `export default ({ n, x, step, gradient, fullGradient }) => {
  const [v, last, now, before] = [0, 1, 2, 3].map(() => new Float64Array(x.length));
  return (i, _, k) => {
    if (k % n === 0) fullGradient(x, v);
    else {
      gradient(i, x, now);
      gradient(i, last, before);
      for (let f = 0; f < x.length; f++) v[f] += now[f] - before[f];
    }
    last.set(x);
    for (let f = 0; f < x.length; f++) x[f] -= step * v[f];
  };
};`;

describe('a budget of passes', () => {
  test('ends each run at its first point with that much work', async () => {
    const methods = ['saga', 'svrg', 'l-svrg', 'sarah', 'page', 'gd', { name: 'q-saga', q: 3 }];
    const result = await runSweep({ problem, methods, passes: 12, seeds: 2 });
    expect(result.runs).toHaveLength(14);
    for (const run of result.runs) {
      const passes = passesIn(result, run);
      expect([passes.at(-2) < 12, passes.at(-1) >= 12], run.method.name).toEqual([true, true]);
    }
  });

  test('counts a row once in an iteration, in a built-in method and in a file alike', async () => {
    const methods = ['sarah', { file: fileWith(SARAH, 'sarah.js') }];
    const result = await runSweep({ problem, methods, epochs: 3, seeds: 1 });
    const expected = [0, 1, 2, 3].map((epoch) => expect.closeTo(epoch * (2 - 1 / n), 12));
    expect(result.runs.map((run) => passesIn(result, run))).toEqual([expected, expected]);
  });

  test('ends a method that reads no rows after that many epochs', async () => {
    const methods = [{ file: fileWith('export default () => () => {};', 'idle.js') }];
    const result = await runSweep({ problem, methods, passes: 4, seeds: 1 });
    expect(passesIn(result, result.runs[0])).toEqual([0, 0, 0, 0, 0]);
  });
});

describe('an automatic goal', () => {
  const sweep = { problem, theta: ['0.1n', 'n'], step: 'tuned', passes: 'auto', seeds: 3 };

  test('is a millionth of the start, with three times the lowest cost, on any number of workers', async () => {
    const labs = [1, 3].map((workers) => testLab({ workers }));
    for (const lab of labs) await lab.run(sweep);
    const { sweep: settled, tunedSteps } = labs[0].context.experiment(1);
    const start = labs[0].context.traces(1)[0].runs[0].trace.gradientNorm[0];
    expect(settled.tolerance).toBe(1e-6 * start);
    expect(settled.passes).toBe(Math.ceil(3 * Math.min(...tunedSteps.map(({ cost }) => cost))));
    expect(tunedSteps.map(({ goal }) => goal.tolerance)).toEqual([settled.tolerance, settled.tolerance]);
    expect(asWritten(settled)).toMatchObject({ tolerance: 'auto', passes: 'auto' });
    expect(bitsOf(labs[1].context.store, 1)).toEqual(bitsOf(labs[0].context.store, 1));
    expect(await labs[0].run(sweep)).toMatchObject({ runsDone: 6, runsReused: 6 });
  });

  test('is looser where 300 passes do not get so far, but never above a thousandth', async () => {
    const shareOf = async (methods, step) => {
      const result = await runSweep({ problem, methods, step, tolerance: 'auto', epochs: 1, seeds: 1 });
      return result.sweep.tolerance / result.runs[0].trace.gradientNorm[0];
    };
    const { runs } = await runSweep({ problem, methods: 'gd', step: '8/L', epochs: 300, seeds: 1 });
    const gained = runs[0].trace.gradientNorm[300] / runs[0].trace.gradientNorm[0];
    expect([gained > 1e-6, gained < 1e-3]).toEqual([true, true]);
    expect(Math.log10(await shareOf('gd', '8/L'))).toBeCloseTo(Math.ceil(Math.log10(gained)));
    expect(Math.log10(await shareOf('sgd', '1/L'))).toBeCloseTo(-3);
  });

  test('may be a share of the start', async () => {
    const { sweep: settled, runs } = await runSweep({
      problem,
      theta: 'n',
      tolerance: '0.01*start',
      seeds: 1,
    });
    expect(settled.tolerance).toBe(0.01 * runs[0].trace.gradientNorm[0]);
    expect(runs[0].trace.gradientNorm.length).toBeLessThan(20);
  });

  test.for([
    [{ passes: 10, epochs: 20 }, /either "passes" or "epochs"/],
    [{ passes: 'long' }, /whole number or "auto"/],
    [{ tolerance: '2*start' }, /not a tolerance/],
  ])('%j is refused', ([keys, message]) => {
    expect(sweepSchema.safeParse({ problem, ...keys }).error.issues[0].message).toMatch(message);
  });
});

describe('tuned settings', () => {
  const goal = { problem, tolerance: 1e-6, passes: 150, seeds: 9 };
  async function rowsOf(sweep) {
    const lab = testLab();
    const { id } = await lab.run({ ...goal, ...sweep });
    return (await lab.call('comparisons.ranking', { comparison: { experiments: [id], x: 'passes' } }))
      .groups[0].rows;
  }

  test('give one series, which is about the best of the grid', async () => {
    const stage = ['n/16', 'n', '16n'];
    const tuned = await rowsOf({ methods: { name: 'svrg', tune: { stage } }, step: 'tuned' });
    const grid = await rowsOf({
      methods: { name: 'svrg', grid: { stage } },
      step: ['0.35/L', '0.5/L', '0.7/L', '1/L', '1.4/L'],
    });
    expect([tuned.length, grid.length]).toEqual([1, 15]);
    expect(tuned[0].ref.series).toContain('stage=270');
    expect(tuned[0].cost.value).toBeLessThan(1.1 * grid[0].cost.value);
  });

  test('of a file are chosen among the given steps, and its mistake costs no other method its runs', async () => {
    const source = readFileSync(fileWith(SARAH), 'utf8')
      .replace('step, gradient', 'step: given, settings, gradient')
      .replace('const [v,', 'const step = given * settings.scale;\n  const [v,');
    const file = fileWith(source, 'scaled.js');
    const { tunedSteps } = await runSweep({
      ...goal,
      seeds: 1,
      methods: { file, tune: { scale: [0.01, 'n/n'] } },
      step: ['0.02/L', '0.5/L'],
    });
    expect(tunedSteps).toMatchObject([
      { method: { settings: { scale: 1 } }, step: expect.closeTo(0.185, 2) },
    ]);

    const methods = ['saga', { file, settings: { scale: [0.5, 1] } }];
    const error = await runSweep({ problem, methods, step: 'tuned', passes: 'auto', seeds: 2 }).catch(
      (thrown) => thrown,
    );
    expect(error.message).toMatch(/scaled\.js.*NaN after the first step.*"grid" or "tune"/);
    expect(error.results[0].runs.map(({ method }) => method.name)).toEqual(['svag', 'svag']);
  });
});
