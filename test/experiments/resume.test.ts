import { appendFileSync, copyFileSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { asWritten } from '../../src-shared/sweeps/sweep.ts';
import { smallSweep, testLab } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bitsOf } from '../support/stored.ts';

async function finishedSweep(settings) {
  const lab = testLab();
  const sweep = smallSweep(lab.folder, settings);
  const { id } = await lab.run(sweep);
  const extend = async (additions) =>
    lab.context.finished((await lab.call('experiments.extend', { id, ...additions })).id);
  return { lab, sweep, id, extend, dataset: sweep.problem.dataset };
}

describe('extending', () => {
  it('gives the bits of the larger sweep with passes, a grid and a θ of its own too', async () => {
    const methods = ['saga', 'sarah', { name: 'svag', grid: { batch: [1, 4] } }];
    const { lab, sweep, id, extend } = await finishedSweep({
      ...{ methods, theta: 'sag', seeds: 1 },
      ...{ epochs: undefined, passes: 5, tolerance: '0.05*start' },
    });
    // At a batch of 4, θ = 1 is not SAG.
    expect(await extend({ epochs: 12, theta: [1] })).toMatchObject({ status: 'done', runsDone: 5 });
    const whole = await lab.run({ ...sweep, passes: 12, theta: ['sag', 1] }, { fresh: true });
    expect(bitsOf(lab.context.store, id)).toEqual(bitsOf(lab.context.store, whole.id));
    await expect(extend({ epochs: 6 })).rejects.toThrow('has 12 passes already');
  });

  it("tunes a comparison's new θ for the same goal, and keeps a longer budget as a given one", async () => {
    const { lab, sweep, id, extend } = await finishedSweep({
      ...{ theta: 'n', step: 'tuned', seeds: 1 },
      ...{ epochs: undefined, passes: 'auto' },
    });
    const { passes, tolerance } = lab.experiment(id).sweep;
    await extend({ theta: ['0.1n'] });
    const whole = await lab.run({ ...sweep, theta: ['n', '0.1n'] }, { fresh: true });
    expect(lab.experiment(id).tunedSteps).toEqual(lab.experiment(whole.id).tunedSteps);
    expect(lab.experiment(id).sweep).toMatchObject({ passes, tolerance });
    await extend({ epochs: 500 });
    expect(asWritten(lab.experiment(id).sweep)).toMatchObject({ passes: 500, tolerance: 'auto' });
  });

  it('refuses a θ that no method would take, and a step that would replace a tuned series', async () => {
    const { extend } = await finishedSweep({
      methods: ['saga', { name: 'svrg', tune: { stage: ['n', '2n'] } }],
    });
    await expect(extend({ theta: [1] })).rejects.toThrow('have θ values of their own');
    await expect(extend({ step: ['1/L'] })).rejects.toThrow('together with its step');
  });

  it('gives the bits of the larger sweep', async () => {
    const { lab, sweep, id, extend } = await finishedSweep({ theta: [1, 'n'] });
    expect(await extend({ seeds: 4, theta: ['saga', '0.3n'] })).toMatchObject({
      status: 'done',
      runsDone: 12,
      runsTotal: 12,
    });
    await extend({ seeds: [2, 77] });
    const larger = { theta: [1, '0.3n', 'n'], seeds: [0, 1, 2, 3, 77] };
    expect(lab.context.experiment(id).sweep).toMatchObject(larger);
    const whole = await lab.run({ ...sweep, ...larger }, { fresh: true });
    expect(bitsOf(lab.context.store, id)).toEqual(bitsOf(lab.context.store, whole.id));
  });

  it('refuses a step that would spoil a map', async () => {
    const { extend } = await finishedSweep({ view: 'map', seeds: 1 });
    for (const step of ['tuned', '0.9*bound']) await expect(extend({ step })).rejects.toThrow(/is a map/);
  });

  it('with nothing new needs no data', async () => {
    const { extend, dataset } = await finishedSweep();
    rmSync(dataset);
    expect(await extend({ seeds: 2, theta: ['sag'] })).toMatchObject({ status: 'done', runsDone: 12 });
  });

  it('refuses a θ or a step that no method would take, and a sweep past the limits', async () => {
    const { lab, id, extend } = await finishedSweep({
      methods: [
        { name: 'svrg', step: '0.1/L' },
        { name: 'sgd', step: '1/L' },
      ],
    });
    await expect(extend({ step: ['2/L'] })).rejects.toThrow(/steps of its own/);
    await expect(extend({ theta: [5] })).rejects.toThrow(/takes a θ/);
    await expect(extend({ seeds: 1_000_000 })).rejects.toThrow(/the limit is/);
    expect(lab.context.experiment(id)).toMatchObject({ status: 'done', runsTotal: 6 });
  });
});

describe('a dataset', () => {
  it('that was moved and renamed is found by its hash', async () => {
    const { lab, sweep, id, extend, dataset } = await finishedSweep();
    const moved = path.join(lab.folder, 'archive', 'old', 'renamed');
    mkdirSync(path.dirname(moved), { recursive: true });
    renameSync(dataset, moved);
    expect((await lab.call('problems.describe', { problem: sweep.problem })).n).toBe(200);
    expect((await extend({ seeds: 4 })).status).toBe('done');
    expect(lab.context.experiment(id).sweep.problem.dataset).toBe(moved);
    expect(await lab.call('datasets.list', {})).toMatchObject([{ path: moved, name: 'renamed' }]);
    expect((await lab.run(sweep)).status).toBe('done');
  });

  it('that has changed is never mixed with old runs', async () => {
    const { lab, id, dataset } = await finishedSweep();
    const before = bitsOf(lab.context.store, id);
    // Content of its own, so that no other test's file can stand in for it.
    appendFileSync(dataset, `+1 1:0.5 # ${lab.folder}\n`);
    const { id: second } = await lab.run({ problem: { kind: 'linear', dataset }, seeds: 1 });
    const elsewhere = path.join(scratchFolder(), '.hidden');
    mkdirSync(elsewhere);
    copyFileSync(dataset, path.join(elsewhere, 'original'));
    appendFileSync(dataset, '-1 2:0.5\n');

    await expect(lab.call('experiments.extend', { id: second, seeds: 2 })).rejects.toThrow(
      /has changed since/,
    );
    await expect(lab.context.resume(id, { seeds: 4, dataset })).rejects.toThrow(/content differs/);
    expect(lab.context.experiment(second)).toMatchObject({ status: 'done', runsTotal: 4 });
    expect(bitsOf(lab.context.store, id)).toEqual(before);

    await lab.call('datasets.open', { path: path.join(elsewhere, 'original') });
    await lab.call('experiments.extend', { id: second, seeds: 2 });
    expect(await lab.context.finished(second)).toMatchObject({ status: 'done', runsDone: 8 });
  });
});
