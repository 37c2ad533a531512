import fc from 'fast-check';
import { appendFileSync, statSync, renameSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { keptWeights } from '../../src-main/experiments/identity.ts';
import { pilotNotes } from '../../src-main/experiments/planning.ts';
import { recalledSteps } from '../../src-main/sweeps/pilot.ts';
import { BUILT_IN_NAMES } from '../../src-shared/methods/methods.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { unpack } from '../releases/driver.ts';
import { smallSweep, testLab } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bitsOf } from '../support/stored.ts';

const finish = async (lab, route, request) => lab.finished((await lab.call(route, request)).id);

it('takes the runs that the database has, says how many, and gives the bits of a fresh sweep', async () => {
  const lab = testLab();
  const { store } = lab.context;
  const sweep = smallSweep(lab.folder, { theta: [1, 'n'], step: ['0.5/L', '1e4/L'] });
  await lab.run(sweep);
  const changed = { ...sweep, theta: ['n', '0.1n'], seeds: 4 };
  expect(await lab.call('sweeps.estimate', { sweep: changed })).toMatchObject({ runs: 16, runsStored: 6 });
  const [second, fresh] = [await lab.run(changed), await lab.run(changed, { fresh: true })];
  expect([second.runsReused, fresh.runsReused]).toEqual([6, 0]);
  expect(second.runsDiverged).toBe(fresh.runsDiverged);
  expect(bitsOf(store, second.id)).toEqual(bitsOf(store, fresh.id));
  expect(store.runs.traces(second.id)).toEqual(store.runs.traces(fresh.id));
});

it('takes no run whose bits a setting could change', async () => {
  const lab = testLab();
  const methods = [{ name: 'svag', sampling: 'weights' }];
  const sweep = smallSweep(lab.folder, { methods, weights: Array(200).fill(1), theta: 'n', seeds: 1 });
  const stored = async (changes, problem) => {
    const changed = { ...sweep, ...changes, problem: { ...sweep.problem, ...problem } };
    return (await lab.call('sweeps.estimate', { sweep: changed })).runsStored;
  };
  await lab.run(sweep);
  expect(await stored({ name: 'Other', keepWeights: 'none', view: 'map' })).toBe(1);
  const others = [
    { epochs: 4 },
    { epochs: 6 },
    { pointsPerEpoch: 2 },
    { tolerance: 1e-9 },
    { reference: true },
  ];
  for (const changes of [...others, { weights: [2, ...sweep.weights.slice(1)] }])
    expect(await stored(changes), JSON.stringify(changes)).toBe(0);
  for (const problem of [
    { l2: 0.02 },
    { l2Mode: 'stored' },
    { intercept: true },
    { prox: { l1: 0 } },
    { test: sweep.problem.dataset },
  ])
    expect(await stored({}, problem), JSON.stringify(problem)).toBe(0);
  appendFileSync(sweep.problem.dataset, '# A remark\n');
  expect(await stored()).toBe(0);
});

it('gives a larger budget of passes only the runs that ended by themselves, and a sweep in epochs none', async () => {
  const lab = testLab({ workers: 1 });
  const settings = {
    methods: 'sarah',
    step: ['1e-4/L', '0.5/L'],
    seeds: 1,
    tolerance: 0.05,
    epochs: undefined,
  };
  const run = (budget, options) => lab.run(smallSweep(lab.folder, { ...settings, ...budget }), options);
  await run({ passes: 15 });
  const [larger, fresh] = [await run({ passes: 30 }), await run({ passes: 30 }, { fresh: true })];
  expect([larger.runsReused, (await run({ epochs: 15 })).runsReused]).toEqual([1, 0]);
  expect(bitsOf(lab.context.store, larger.id)).toEqual(bitsOf(lab.context.store, fresh.id));
});

it('shares neither runs nor tuned steps between a prox of zeros and no prox', async () => {
  const lab = testLab({ workers: 1 });
  const plain = smallSweep(lab.folder, { theta: 'n', step: 'tuned', seeds: 1 });
  const zero = { ...plain, problem: { ...plain.problem, prox: { l1: 0 } } };
  const known = ({ id }, { problem }) => {
    const { sweep, facts } = lab.experiment(id);
    const other = { ...sweep, problem: sweepSchema.parse({ problem }).problem };
    return recalledSteps(other, facts, [], pilotNotes(lab.context.store, { sweep: other, facts })).length;
  };
  const first = await lab.run(plain);
  expect([known(first, plain), known(first, zero)]).toEqual([1, 0]);
  const [second, third] = [await lab.run(zero), await lab.run(zero)];
  expect([second.runsReused, third.runsReused]).toEqual([0, 1]);
  expect(lab.context.traces(third.id)[0].runs[0].trace).toHaveProperty('nonzeroWeights');
});

it("keeps a release's runs with a prox of zeros, and gives them to no sweep without one", async () => {
  const folder = scratchFolder();
  // Version 0.2.0 wrote this database.
  unpack(path.join(import.meta.dirname, 'zero-prox'), folder);
  const lab = testLab({ folder, workers: 1 });
  const before = bitsOf(lab.context.store, 1);
  const { sweep } = lab.experiment(1);
  const withProx = (prox) => ({
    ...sweep,
    problem: { ...sweep.problem, prox, dataset: path.join(folder, 'small.svm') },
  });
  const stored = async (prox, seeds) =>
    (await lab.call('sweeps.estimate', { sweep: { ...withProx(prox), seeds } })).runsStored;
  // Seed 0 was run with the prox and taken by a sweep without one, which computed seed 1. Seed 2 has a real prox.
  expect([await stored(undefined, [0]), await stored(undefined, [1])]).toEqual([0, 1]);
  expect([await stored({ l1: 0 }, [1]), await stored({ l1: 0.01 }, [2])]).toEqual([0, 1]);

  const parcel = path.join(folder, 'parcel.svag');
  await lab.call('experiments.pack', { ids: [1], path: parcel });
  expect(await finish(lab, 'experiments.extend', { id: 1, seeds: 2 })).toMatchObject({
    runsDone: 2,
    runsReused: 0,
  });
  expect(await lab.merge([parcel])).toMatchObject([{ id: 1, status: 'done', runsAdded: 0 }]);
  expect(bitsOf(lab.context.store, 1)).toMatchObject(before);
});

it('makes runs longer, computing only those that had not ended, and can take that back', async () => {
  const lab = testLab();
  const { store } = lab.context;
  const sweep = smallSweep(lab.folder, {
    theta: 'n',
    step: ['1e-4/L', '1/L', '1e4/L'],
    tolerance: 0.05,
    epochs: 8,
  });
  const { id } = await lab.run(sweep);
  const before = bitsOf(store, id);
  await expect(lab.call('experiments.extend', { id, epochs: 7 })).rejects.toThrow(/has 8 epochs already/);

  expect(await lab.call('experiments.extend', { id, epochs: 900_000 })).toMatchObject({
    runsDone: 6,
    runsTotal: 9,
  });
  await lab.call('experiments.cancel', { id });
  await expect(lab.call('experiments.extend', { id, epochs: 2 })).rejects.toThrow(/Give 8 to go back/);
  // Going back needs no data, so it works in a lab that cannot find the file.
  const { dataset } = sweep.problem;
  renameSync(dataset, `${dataset}.away`);
  const other = testLab({ folder: lab.folder });
  expect(await other.call('experiments.extend', { id, epochs: 8 })).toMatchObject({
    status: 'done',
    runsDone: 9,
  });
  expect(bitsOf(store, id)).toEqual(before);
  renameSync(`${dataset}.away`, dataset);

  const larger = await finish(lab, 'experiments.extend', { id, epochs: 12, step: ['0.5/L', '1/L'] });
  expect(larger).toMatchObject({ status: 'done', runsDone: 12, runsDiverged: 3 });
  expect(larger.name).toMatch(/× 4 steps on /);
  const step = ['1e-4/L', '0.5/L', '1/L', '1e4/L'];
  expect(lab.experiment(id).sweep).toMatchObject({ step, epochs: 12 });
  expect(bitsOf(store, id)).toEqual(
    bitsOf(store, (await lab.run({ ...sweep, step, epochs: 12 }, { fresh: true })).id),
  );
});

it('a run of any method that ended by itself is the same with more epochs', async () => {
  const lab = testLab();
  const methods = [...BUILT_IN_NAMES, 'point-saga', { name: 'svag', batch: 7 }];
  for (const changes of [{ step: '1e4/L' }, { step: '2/L', tolerance: 0.1 }]) {
    const sweep = smallSweep(lab.folder, { methods, theta: 'n', seeds: 1, pointsPerEpoch: 3, ...changes });
    await lab.run({ ...sweep, epochs: 7 });
    const [longer, fresh] = [
      await lab.run({ ...sweep, epochs: 11 }),
      await lab.run({ ...sweep, epochs: 11 }, { fresh: true }),
    ];
    expect(longer.runsReused).toBeGreaterThan(5);
    expect(bitsOf(lab.context.store, longer.id)).toEqual(bitsOf(lab.context.store, fresh.id));
  }
});

it('harms no experiment, whichever of those that share its runs are removed', async () => {
  const lab = testLab();
  const { store } = lab.context;
  const sweep = { problem: { kind: 'rotation', n: 5 }, theta: 'n', epochs: 3, seeds: 3 };
  const whole = Object.entries(bitsOf(store, (await lab.run(sweep)).id));
  const steps = fc.sample(fc.tuple(fc.boolean(), fc.nat(), fc.integer({ min: 1, max: 3 })), {
    seed: 3,
    numRuns: 40,
  });
  for (const [removes, choice, seeds] of steps) {
    const listed = lab.list();
    if (removes && listed.length > 1) {
      const ids = listed.filter((_, at) => at > 0 && (choice >> at) % 2 === 0).map(({ id }) => id);
      await lab.call('experiments.delete', { ids: [listed.at(-1).id, ...ids] });
      await lab.call('trash.empty', {});
    } else {
      await lab.run({ ...sweep, seeds });
    }
    for (const { id, runsDone } of lab.list())
      expect(Object.entries(bitsOf(store, id))).toEqual(whole.slice(0, runsDone));
  }
  expect(lab.list().some(({ runsReused }) => runsReused > 0)).toBe(true);
});

it('foresees the size of a sweep, keeps fewer weights, and gives the space back', async () => {
  const lab = testLab();
  const { store } = lab.context;
  const base = smallSweep(lab.folder, { seeds: 5, theta: [1, 'n'] });
  const sweep = { ...base, problem: { ...base.problem, read: { features: 50_000 } } };
  const empty = store.trash.fileBytes();
  const { bytes, weightBytes } = await lab.call('sweeps.estimate', { sweep });
  expect(weightBytes).toBe(10 * 8 * 50_000);
  const { id } = await lab.run(sweep);
  expect((store.trash.fileBytes() - empty) / bytes).toBeCloseTo(1, 1);

  const [few, none] = [
    await lab.run({ ...sweep, keepWeights: 'first-seed' }),
    await lab.run({ ...sweep, keepWeights: 'none', epochs: 2 }),
  ];
  const withWeights = ({ id }) => keptWeights(store, lab.experiment(id), store.runs.specs(id));
  expect(withWeights(few).map(({ seed }) => seed)).toEqual([0, 0]);
  expect(() => withWeights(none)).toThrow(/keeps no final weights/);
  const kept = store.runs.get(id, withWeights(few)[1]);

  await lab.call('experiments.delete', { ids: [id] });
  expect((await lab.call('trash.list', {})).experiments).toMatchObject([{ id, bytes: 8 * 8 * 50_000 }]);
  expect(await lab.call('trash.empty', {})).toMatchObject({ removed: 1, backups: [] });
  // The weights of two runs stay, and so does the problem's x*.
  expect(store.optima.get(lab.experiment(few.id).facts.key).status).toBe('found');
  expect(statSync(lab.database).size - empty).toBeLessThan(0.35 * bytes);
  expect(store.runs.get(few.id, kept)).toEqual(kept);
  await expect(lab.call('experiments.restore', { ids: [id] })).rejects.toThrow(/no experiment 1/);
  expect((await lab.run(sweep)).runsReused).toBe(2);
});

it('names experiments by what varies in them, and by how they differ', async () => {
  const lab = testLab();
  const sweep = smallSweep(lab.folder, { seeds: 1, epochs: 1 });
  const variants = [{}, { epochs: 2 }, {}, { methods: ['svag', 'svrg'], step: '1/L' }, { theta: 'saga' }];
  const names = [];
  for (const changes of variants)
    names.push((await lab.start(sweepSchema.parse({ ...sweep, ...changes }))).name);
  expect(names.map((name) => name.replace(' on small.svm, logistic, γ = 0.01', ''))).toEqual([
    '4 values of θ',
    '4 values of θ (2 epochs)',
    '4 values of θ (2)',
    'SVAG vs SVRG at λ = 1/L',
    'θ = n (SAGA)',
  ]);
});
