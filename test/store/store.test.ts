import fc from 'fast-check';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { comparisonSchema } from '../../src-shared/figures/comparison.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { APP_VERSION } from '../../src-main/paths.ts';
import { planOf } from '../../src-main/experiments/planning.ts';
import { toBlob } from '../../src-main/store/blobs.ts';
import { openStore } from '../../src-main/store/store.ts';
import { openProblem } from '../../src-main/sweeps/open-problem.ts';
import { scratchFolder } from '../support/scratch.ts';

const sweep = sweepSchema.parse({ problem: { kind: 'rotation', n: 50 }, seeds: 2 });
const { facts } = await openProblem(sweep.problem);
const plan = planOf(sweep, facts);
const numbers = (...values) => Float64Array.from(values);

function setUp() {
  const store = openStore(path.join(scratchFolder(), 'new', 'lab.db'));
  onTestFinished(() => store.close());
  return { store, id: store.experiments.create({ ...plan, facts }) };
}

function run(series, seed, status = 'done') {
  const trace = { gradientNorm: numbers(1, seed), objective: numbers(2, series) };
  return { ...plan.series[series], seed, status, trace, x: numbers(series, seed) };
}

describe('runs', () => {
  it('come back bit for bit, with NaN, infinities and −0', () => {
    const { store, id } = setUp();
    let seed = 0;
    const property = fc.property(fc.float64Array(), (values) => {
      // A view into the middle of a buffer, as the workers send.
      const x = numbers(7, NaN, Infinity, -Infinity, -0, ...values).subarray(1);
      const stored = { ...run(0, seed++), trace: { gradientNorm: x }, x };
      store.runs.add(id, [stored]);
      const read = store.runs.get(id, stored);
      expect(toBlob(read.x)).toEqual(toBlob(x));
      expect(toBlob(read.trace.gradientNorm)).toEqual(toBlob(x));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('are counted, and read by series and rising seed', () => {
    const { store, id } = setUp();
    store.runs.add(id, [run(2, 1, 'diverged'), run(2, 0), run(0, 1)]);
    expect(store.experiments.summary(id)).toMatchObject({ runsDone: 3, runsDiverged: 1, runsTotal: 8 });
    expect(store.runs.traces(id).map(({ runs }) => runs.map(({ seed }) => seed))).toEqual([
      [1],
      [],
      [0, 1],
      [],
    ]);
    expect(store.runs.traces(id, { columns: ['objective'], series: [seriesKey(plan.series[0])] })).toEqual([
      { ...plan.series[0], runs: [{ seed: 1, status: 'done', trace: { objective: numbers(2, 0) } }] },
    ]);
  });

  it('are committed together or not at all', () => {
    const { store, id } = setUp();
    expect(() => store.runs.add(id, [run(0, 0), run(0, 0)])).toThrow();
    expect(store.runs.specs(id)).toEqual([]);
    expect(store.experiments.summary(id).runsDone).toBe(0);
  });
});

describe('experiments', () => {
  it('record the version and the resolved settings', () => {
    const { store, id } = setUp();
    const experiment = store.experiments.get(id);
    expect(experiment).toMatchObject({ sweep, facts, appVersion: APP_VERSION, result: null });
    expect(experiment.series.map(({ theta }) => theta)).toEqual([1, 0.5, 5, 50]);
  });

  it('keep any text as text', () => {
    const { store, id } = setUp();
    const text = { name: "'); DROP TABLE runs; --", notes: '<script>\n50%_a', tags: ['=1+1', 'θ'] };
    store.experiments.update(id, text);
    store.experiments.update(id, {});
    expect(store.experiments.list()).toMatchObject([text]);
  });

  it('can be restored for a week, and are then removed with their runs', () => {
    const { store, id } = setUp();
    const other = store.experiments.create({ ...plan, facts });
    const day = (count) => new Date(Date.UTC(2030, 0, count));
    store.runs.add(id, [run(0, 0)]);
    store.experiments.delete(id, day(1));
    store.experiments.delete(other, day(7));
    expect(store.experiments.list()).toEqual([]);
    expect(() => store.experiments.get(id)).toThrow(/no experiment 1/);
    store.experiments.restore(id);
    expect(store.experiments.list()).toMatchObject([{ id, runsDone: 1 }]);

    store.experiments.delete(id, day(7));
    store.experiments.delete(other, day(15));
    expect(() => store.experiments.restore(id)).toThrow(/no experiment 1/);
    expect(store.runs.specs(id)).toEqual([]);
  });
});

it('keeps optima, found or not', () => {
  const { store } = setUp();
  const optima = {
    a: { status: 'found', objective: 0.1, gradientNorm: 1e-17, x: numbers(1, -0) },
    b: { status: 'none', reason: 'separable' },
  };
  for (const [key, optimum] of Object.entries(optima)) store.optima.put(key, optimum);
  expect(['a', 'b', 'c'].map((key) => store.optima.get(key))).toEqual([optima.a, optima.b, undefined]);
});

it('saves, replaces and deletes comparisons', () => {
  const { store, id } = setUp();
  const comparison = comparisonSchema.parse({ experiments: [id] });
  const [first, second] = ['a', 'b'].map((name) => store.comparisons.save({ name, comparison }));
  store.comparisons.save({ ...first, name: 'renamed' });
  store.comparisons.delete(second.id);
  expect(store.comparisons.list()).toEqual([{ id: first.id, name: 'renamed', comparison }]);
});
