import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { InputError } from '../../src-shared/text/errors.ts';
import { planRuns } from '../../src-shared/sweeps/plan.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { runInMemory } from '../support/engine.ts';
import { ENDLESS, smallSweep, testLab } from '../support/lab.ts';
import { bitsOf } from '../support/stored.ts';

const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });
const statuses = async (lab) =>
  (await lab.call('experiments.list', {})).map(({ status }) => status).reverse();

it('stores what the engine computes, diverged runs included, and announces each status', async () => {
  const lab = testLab();
  const sweep = smallSweep(lab.folder, { step: ['0.5/L', '1e4/L'] });
  const summary = await lab.run(sweep);
  const { runs } = await runInMemory(sweep);
  const runsDiverged = runs.filter(({ status }) => status === 'diverged').length;
  expect(runsDiverged).toBeGreaterThan(0);
  expect(summary).toMatchObject({
    name: '4 values of θ × 2 steps on small.svm, logistic, γ = 0.01',
    status: 'done',
    runsDone: 24,
    runsTotal: 24,
    runsDiverged,
  });
  expect(runs.map((run) => lab.context.store.runs.get(summary.id, run))).toEqual(runs);
  expect(lab.events.flatMap((event) => event.experiment?.status ?? [])).toEqual([
    'queued',
    'running',
    'done',
  ]);
  expect(lab.isBusy()).toBe(false);
});

it('shows progress and unfinished runs, queues the next, and cancels', async () => {
  const lab = testLab();
  for (const sweep of [ENDLESS, ENDLESS, smallSweep(lab.folder)])
    await lab.call('experiments.start', { sweep });
  await eventually(() =>
    expect(lab.events.findLast(({ progress }) => progress).progress.secondsLeft).toBeGreaterThan(0),
  );
  expect(await statuses(lab)).toEqual(['running', 'queued', 'queued']);
  const [live] = lab.context.traces(1)[0].runs;
  expect(live.status).toBe('running');
  expect(live.trace.relativeDistance[0]).toBe(1);

  await lab.call('experiments.cancel', { id: 2 });
  await lab.call('experiments.cancel', { id: 1 });
  await lab.context.finished(3);
  await lab.call('experiments.cancel', { id: 3 });
  expect(await statuses(lab)).toEqual(['cancelled', 'cancelled', 'done']);
  expect(lab.context.traces(1)[0].runs).toEqual([]);
});

it('leaves running and queued sweeps interrupted when it closes', async () => {
  const lab = testLab();
  for (const sweep of [ENDLESS, ENDLESS]) await lab.call('experiments.start', { sweep });
  await sleep(20);
  await lab.close();
  expect(await statuses(testLab({ folder: lab.folder }))).toEqual(['interrupted', 'interrupted']);
});

it('keeps finished runs when a worker dies, and resumes to the same bits', async () => {
  const lab = testLab();
  const workers = [];
  const collect = (worker) => workers.push(worker);
  process.on('worker', collect);
  onTestFinished(() => void process.off('worker', collect));
  const sweep = { problem: { kind: 'rotation', n: 200 }, seeds: 60, epochs: 200 };
  const { id } = await lab.call('experiments.start', { sweep });
  await vi.waitFor(() => expect(lab.context.experiment(id).runsDone).toBeGreaterThan(0), {
    timeout: 60_000,
    interval: 1,
  });
  void workers.at(-1).terminate();

  const stopped = await lab.context.finished(id);
  expect(stopped).toMatchObject({
    status: 'interrupted',
    error: expect.stringMatching(/worker thread died/),
  });
  expect(stopped.runsDone).toBeGreaterThan(0);
  await lab.call('experiments.resume', { id });
  expect(await lab.context.finished(id)).toMatchObject({ status: 'done', error: null, runsDone: 240 });
  expect(bitsOf(lab.context.store, id)).toEqual(
    bitsOf(lab.context.store, (await lab.run(sweep, { fresh: true })).id),
  );
});

it('finds the optimum first when asked to, and keeps it', async () => {
  const lab = testLab();
  const { id } = await lab.run(smallSweep(lab.folder, { reference: true, seeds: 1 }));
  const { x } = lab.context.store.optima.get(lab.context.experiment(id).facts.key);
  expect(lab.context.traces(id)[0].runs[0].trace.distance[0]).toBeCloseTo(Math.hypot(...x), 12);
});

it("stores a driver's runs and result, and gives it stored runs without redoing them", async () => {
  const lab = testLab();
  const sweep = sweepSchema.parse(smallSweep(lab.folder));
  const driver = async ({ open, run }) => {
    const plan = planRuns(sweep, open.facts);
    await run(plan.slice(0, 2), { epochs: 2 });
    return (await run(plan.slice(1, 3))).map(({ trace }) => trace.gradientNorm.length);
  };
  const { id } = await lab.context.start(sweep, { kind: 'tune', driver });
  await lab.context.finished(id);
  expect(lab.context.experiment(id)).toMatchObject({
    status: 'done',
    runsDone: 3,
    runsTotal: 3,
    result: [3, 6],
  });
});

it('resumes a tuning to the result of an unbroken one', async () => {
  const lab = testLab();
  const request = { sweep: smallSweep(lab.folder, { seeds: 8, epochs: 100 }), tolerance: 1e-6 };
  const { id } = await lab.call('tuning.start', request);
  await vi.waitFor(() => expect(lab.context.experiment(id).runsDone).toBeGreaterThan(0), {
    timeout: 60_000,
    interval: 1,
  });
  await lab.call('experiments.cancel', { id });
  expect(await statuses(lab)).toEqual(['cancelled']);
  await lab.call('experiments.resume', { id });
  await lab.context.finished(id);
  const other = testLab();
  const unbroken = await other.context.finished((await other.call('tuning.start', request)).id);
  expect(unbroken.status).toBe('done');
  expect(lab.context.experiment(id)).toMatchObject({
    status: 'done',
    runsTotal: unbroken.runsTotal,
    result: other.context.experiment(unbroken.id).result,
  });
});

it('marks a fault as failed, and goes on with the next sweep', async () => {
  const lab = testLab();
  const sweep = smallSweep(lab.folder);
  const { id } = await lab.context.start(sweepSchema.parse(sweep), {
    driver: () => Promise.reject(new Error('No luck.')),
  });
  expect((await lab.run(sweep)).status).toBe('done');
  expect(lab.context.experiment(id)).toMatchObject({ status: 'failed', error: 'No luck.' });
});

it('refuses a bad request, and leaves no experiment', async () => {
  const lab = testLab();
  const sweep = smallSweep(lab.folder);
  await expect(lab.call('constructor', {})).rejects.toThrow(InputError);
  await expect(lab.run({ ...sweep, thetas: [1] })).rejects.toThrow(/unknown key "thetas"/);
  await expect(lab.run({ ...sweep, seeds: 1_000_000 })).rejects.toThrow(/the limit is/);
  await expect(lab.run({ problem: { kind: 'linear', dataset: `${lab.folder}/none` } })).rejects.toThrow(
    InputError,
  );
  const huge = { ...sweep.problem, l2Mode: 'stored', read: { features: 5_000_000 } };
  await expect(lab.run({ problem: huge })).rejects.toThrow(/needs .* of memory/);
  await expect(lab.call('experiments.update', { id: 1, name: 'x' })).rejects.toThrow(/no experiment 1/);
  expect(await statuses(lab)).toEqual([]);
});

it('stops a sweep that is deleted, and brings it back on undo', async () => {
  const lab = testLab();
  const { id } = await lab.call('experiments.start', { sweep: ENDLESS });
  await lab.call('experiments.delete', { ids: [id] });
  expect([lab.isBusy(), await statuses(lab)]).toEqual([false, []]);
  await lab.call('experiments.restore', { ids: [id] });
  expect(await statuses(lab)).toEqual(['cancelled']);
});
