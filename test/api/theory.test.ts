import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { operatorBound } from '../../src-shared/bounds/bounds.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import { DIVERGED, mapSweep } from '../../src-shared/theory/stability-map.ts';
import { hasData } from '../support/data.ts';
import { smallSweep, testLab } from '../support/lab.ts';
import { reference } from '../support/reference.ts';

const ROTATION = { kind: 'rotation', n: 100, angleDegrees: 179 };

describe('optima', () => {
  it('adds F − F* to a finished experiment, and needs its file only once', async () => {
    const { call, run, folder } = testLab();
    const sweep = smallSweep(folder, { theta: 'n', epochs: 300, seeds: 1 });
    const { id } = await run(sweep);
    const { key } = (await call('experiments.get', { id })).facts;
    const figure = (y) => call('comparisons.figure', { comparison: { experiments: [id], y } });
    expect(await call('optima.get', { key })).toBeNull();
    expect((await figure()).metrics).not.toContain('suboptimality');

    const optimum = await call('optima.find', { experiment: id });
    expect(optimum.objective).toBeCloseTo((await figure('objective')).panels[0].curves[0].y.at(-1), 13);
    expect((await figure()).metrics).toContain('suboptimality');
    expect(await call('optima.find', { problem: { ...sweep.problem, l2Mode: 'stored' } })).toEqual(optimum);
    rmSync(sweep.problem.dataset);
    expect(await call('optima.find', { experiment: id })).toEqual(optimum);
  });
});

it('takes as x* the minimiser that a run from 0 approaches, when features repeat', async () => {
  const { context, run, folder } = testLab();
  const dataset = path.join(folder, 'repeated.svm');
  writeFileSync(dataset, '1 1:1 2:3\n-1 1:1 2:3 3:1\n1 1:1 2:3 3:1\n-1 1:1 2:3\n1 1:1 2:3\n');
  const { id } = await run({
    problem: { kind: 'linear', dataset },
    theta: 'n',
    seeds: 1,
    epochs: 2000,
    reference: true,
  });
  const { distance } = context.traces(id)[0].runs[0].trace;
  expect(distance[0]).toBeGreaterThan(0.5);
  expect(distance.at(-1)).toBeLessThan(1e-10);
});

describe('guarantees in a figure', () => {
  it.each(['residual', 'tableResidual', 'suboptimality'])('stay above the recorded %s', async (y) => {
    const { call, run, folder } = testLab();
    const { problem, ...sweep } = smallSweep(folder, { step: '0.5*bound', reference: true, epochs: 30 });
    const methods = ['svag', { name: 'svag', table: 'gradients' }];
    const { id } = await run({ ...sweep, methods, problem: { ...problem, l2Mode: 'stored' } });
    const { panels } = await call('comparisons.figure', {
      comparison: { experiments: [id], y, guarantee: true },
    });
    expect(panels[0].curves).toHaveLength(8);
    for (const { y: measured, guarantee } of panels[0].curves) {
      expect(Math.min(...measured.filter((value) => value !== null))).toBeLessThan(guarantee.y.at(-1));
    }
  });
});

describe('maps', () => {
  it("finds the operator theorem's bound tight on the paper's rotation, up to θ = n", async () => {
    const { call, run } = testLab();
    const { id } = await run(mapSweep(ROTATION, 100));
    const { thetas, steps, values, method, theorems } = await call('maps.get', { id });
    expect(theorems).toEqual(['operator']);
    thetas.forEach((theta, column) => {
      const boundary = steps[values.findIndex((row) => row[column] >= 0)];
      const ratio = boundary / operatorBound({ n: 100, theta, L: 1 });
      expect(ratio).toBeGreaterThan(1);
      if (theta < 90) expect(ratio).toBeLessThan(1.5);
    });
    expect(values.at(-1)[0]).toBe(DIVERGED);

    const series = seriesKey({ method, theta: thetas[5], step: steps[9] });
    const { curves } = (await call('maps.trace', { id, series })).panels[0];
    expect(curves).toHaveLength(1);
    expect(Math.log10(curves[0].y.at(-1))).toBeCloseTo(values[9][5], 5);
    const { content } = await call('maps.export', { ids: [id, id] });
    expect(content.match(/>θ\/n</g)).toHaveLength(2);
    expect(atob((await call('maps.export', { ids: [id], format: 'pdf' })).content)).toMatch(/^%PDF/);
  });

  it.skipIf(!hasData)('holds the reference distances in its cells', async () => {
    const { call, run } = testLab();
    const cases = reference('rotation').filter(({ n }) => n === 100);
    const [theta, step] = ['theta', 'step'].map((key) => cases.map((one) => one[key]));
    const { id } = await run({ problem: ROTATION, theta, step, seeds: 1, epochs: 100, view: 'map' });
    const { thetas, steps, values } = await call('maps.get', { id });
    expect(cases).toHaveLength(6);
    for (const one of cases) {
      expect(10 ** values[steps.indexOf(one.step)][thetas.indexOf(one.theta)]).toBeCloseTo(
        one.relativeDistance,
        9,
      );
    }
  });

  it('says what it measures on a dataset, and when the bounds prove nothing', async () => {
    const { call, run, folder } = testLab();
    const mapWith = async (settings) =>
      call('maps.get', { id: (await run(smallSweep(folder, { view: 'map', ...settings }))).id });
    expect(await mapWith({})).toMatchObject({
      caption: 'Relative gradient norm after 5 epochs, geometric mean of 3 seeds.',
      theorems: ['operator', 'gradient'],
      caveat: expect.stringContaining('exact L2 mode'),
    });
    expect((await mapWith({ reference: true })).quantity).toContain('‖x − x*‖');
    expect((await mapWith({ methods: { name: 'svag', sampling: 'shuffle' } })).theorems).toEqual([]);
    await expect(mapWith({ step: '0.9*bound' })).rejects.toThrow('the same steps for every θ');
    await expect(mapWith({ methods: 'svrg' })).rejects.toThrow('needs SVAG');
  });
});
