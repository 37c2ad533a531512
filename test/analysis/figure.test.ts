import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawFigure } from '../../src-main/export/drawing/draw-figure.ts';
import { toSvg } from '../../src-main/export/drawing/svg.ts';
import { toPgfplots } from '../../src-main/export/pgfplots.ts';
import { expectClose } from '../support/reference.ts';
import { descent, figureOf, N, refTo, run, series, source } from './fixtures.ts';

const curveOf = (runs, options, settings) =>
  figureOf([source([series(N, runs)], settings)], options).panels[0].curves[0];
const THREE = [run([8, 1]), run([8, 2]), run([8, 32])];

describe('lines and bands', () => {
  it.each([
    ['mean', 35 / 3],
    ['median', 2],
    ['geometric', 4],
  ])('takes the %s over seeds, inside its band', (centre, value) => {
    const { y, band } = curveOf(THREE, { centre });
    expectClose(y, [8, value], 1e-12);
    expect(band.low[1]).toBeGreaterThan(0);
    expect(band.low[1]).toBeLessThan(value);
    expect(band.high[1]).toBeGreaterThan(value);
  });

  it('gives quantiles, single seeds or no band', () => {
    expect(curveOf(THREE, { band: 'quantile' }).band).toEqual({ low: [8, 1.2], high: [8, 26] });
    expect(curveOf(THREE, { band: 'seeds' }).seeds[2]).toEqual({ seed: 2, x: [0, 1], y: [8, 32] });
    expect(curveOf(THREE, { band: 'none' }).band).toBeUndefined();
    expect(curveOf(THREE.slice(1)).band).toBeUndefined();
  });

  it('counts an unfinished run as far as it has come, on an axis of the final length', () => {
    const runs = [run([8, 4, 2]), run([8, 2], { status: 'running' })];
    const figure = figureOf([source([series(N, runs)], { status: 'running', sweep: { epochs: 20 } })]);
    expect(figure.panels[0].curves[0].y).toEqual([8, 3, 2]);
    expect(figure.panels[0].x.max).toBe(20);
    expect(figure.caption).toContain('Unfinished');
  });

  it('keeps a run that stopped at the tolerance in the mean, and ends with one that was cut short', () => {
    const settings = { sweep: { tolerance: 1 } };
    expect(curveOf([run([8, 1]), run([8, 5, 3, 1])], {}, settings).y).toEqual([8, 3, 2, 1]);
    expect(curveOf([run([8, 7]), run([8, 5, 3, 1])], {}, settings).y).toEqual([8, 6]);
  });

  it('leaves zeros off a log axis and says so', () => {
    const sources = [source([series(N, [run([1, 0.1, 0])])])];
    const { panels, warnings } = figureOf(sources);
    expect(panels[0].curves[0].y).toEqual([1, 0.1, null]);
    expect(panels[0].y.min).toBeGreaterThan(0.05);
    expect(warnings).toEqual([expect.stringContaining('zero or negative')]);
    expect(figureOf(sources, { yScale: 'linear' }).panels[0].curves[0].y).toEqual([1, 0.1, 0]);
  });

  it('offers F − F* only once the optimum is known', () => {
    const all = [series(N, [run([1, 1, 1], { objective: [3, 1.5, 1 - 1e-16] })])];
    const known = figureOf([source(all, { optimum: { status: 'found', objective: 1 } })], {
      y: 'suboptimality',
    });
    expect(known.panels[0].curves[0].y).toEqual([2, 0.5, Number.EPSILON]);
    const unknown = figureOf([source(all, { optimum: { status: 'none' } })], { y: 'suboptimality' });
    expect(unknown).toMatchObject({
      metric: 'gradientNorm',
      warnings: [expect.stringContaining('not known')],
    });
    expect(unknown.metrics).not.toContain('suboptimality');
  });
});

describe('divergence', () => {
  const healthy = [run([1, 0.1, 0.01, 0.001]), run([1, 0.1, 0.01, 0.001])];
  const blownUp = run([1, 1e9, NaN], { status: 'diverged' });

  it('ends the mean, is marked and counted, and leaves the range alone', () => {
    const options = { edits: { toleranceLine: false } };
    const { panels, warnings } = figureOf([source([series(N, [...healthy, blownUp])])], options);
    const [{ y, curves }] = panels;
    expect(y).toEqual(figureOf([source([series(N, healthy)])], options).panels[0].y);
    expect(curves[0].y).toEqual([1, expect.closeTo(1e9 / 3, -1), null, null]);
    expect(curves[0].divergences).toEqual([{ x: 2, y: y.max, runs: 1 }]);
    expect(curves[0].label).toBe('θ = n (SAGA), 1 of 3 diverged');
    expect(warnings).toEqual([expect.stringContaining('the mean ends there')]);
  });

  it('counts as infinite in the median', () => {
    const runs = [run([1, 0.1, 0.01, 0.001]), run([1, 0.2, 0.02, 0.002]), blownUp];
    expect(curveOf(runs, { centre: 'median' }).y).toEqual([1, 0.2, 0.02, 0.002]);
  });

  it('has no band where its runs lie so far apart that the band would fill the axis', () => {
    const apart = [
      [1, 2, 1e2, 1e3],
      [1, 3, 1e4, 1e7],
      [1, 4, 1e6, 1e11],
    ].map((values) => run(values));
    const six = [...healthy, ...healthy, healthy[0], blownUp];
    const hasBand = (runs) => curveOf(runs, { centre: 'median' }).band.high.map((edge) => edge !== null);
    expect(hasBand(apart)).toEqual([true, true, false, false]);
    expect(hasBand(six)).toEqual([true, false, false, false]);
    expect(hasBand([1e-2, 1e-6, 1e-10].map((last) => run([1, last])))).toEqual([true, true]);
    expect(figureOf([source([series(N, six)])], { centre: 'median' }).caption).toContain('band is left out');
  });

  it('that has not yet reached the mark sets the range only when nothing else is shown', () => {
    const growing = series(1, [run([1, 1e5, 1e11])]);
    expect(figureOf([source([growing, series(N, healthy)])]).panels[0].y.max).toBeLessThan(1e3);
    expect(figureOf([source([growing])]).panels[0].y.max).toBeGreaterThan(1e11);
  });

  it('has a modest range when every run diverges', () => {
    const { y } = figureOf([source([series(N, [run([1, 1e300], { status: 'diverged' })])])]).panels[0];
    expect(y.min).toBeLessThan(1);
    expect(y.max).toBeLessThan(1e7);
  });
});

describe('axes', () => {
  it('places sub-epoch points at their iterations', () => {
    const settings = { sweep: { pointsPerEpoch: 3 } };
    expect(curveOf([run([4, 3, 2, 1])], { x: 'iterations' }, settings).x).toEqual([0, 333, 666, 1000]);
    expect(curveOf([run([4, 3, 2, 1])], { xScale: 'log' }, settings).x).toEqual([0.333, 0.666, 1]);
  });

  it('compares mixed methods by their mean passes over the data', () => {
    const runs = [run([2, 1], { evaluations: [0, 1000] }), run([2, 1], { evaluations: [0, 3000] })];
    const figure = figureOf([
      source([series(N, [run([2, 1])]), series(null, runs, { method: { name: 'l-svrg' } })]),
    ]);
    expect(figure.unit).toBe('passes');
    expect(figure.panels[0].curves.map(({ x }) => x[1])).toEqual([1, 2]);
  });

  it('does not let a hidden series set the range', () => {
    const all = [series(1, [run([1, 0.5])]), series(N, [run([1, 1e-9])])];
    const [{ y, curves }] = figureOf([source(all)], { hidden: [refTo(all[1])] }).panels;
    expect(y.min).toBeGreaterThan(0.4);
    expect(curves.map(({ hidden }) => hidden)).toEqual([false, true]);
  });
});

describe('a long trace', () => {
  const values = descent(20_000, 100_001).with(31_234, 50);

  it('is reduced without losing its ends or a spike', () => {
    const { x, y } = curveOf([run(values)]);
    expect(x.length).toBeLessThan(700);
    expect([x[0], x.at(-1), y[x.indexOf(31_234)]]).toEqual([0, 100_000, 50]);
  });

  it('shows every point when zoomed in, and every early point on a log axis', () => {
    expect(curveOf([run(values)], { xRange: [500.5, 503.5] }).x).toEqual([500, 501, 502, 503, 504]);
    expect(curveOf([run(values)], { xScale: 'log' }).x.slice(0, 20)).toEqual(
      Array.from({ length: 20 }, (_, k) => k + 1),
    );
  });
});

describe('ratios', () => {
  it('pair runs by seed, and name the seeds that have no partner', () => {
    const base = series(N, [run([1, 1], { seed: 0 }), run([1, 100], { seed: 1 })]);
    const other = series(1, [run([1, 2], { seed: 0 }), run([1, 200], { seed: 1 }), run([1, 5], { seed: 7 })]);
    const { panels, warnings } = figureOf([source([base, other])], {
      baseline: refTo(base),
      band: 'quantile',
    });
    const [flat, { y, band, runs }] = panels[0].curves;
    expect(flat.y).toEqual([1, 1]);
    expectClose([y[1], band.low[1], band.high[1], runs], [2, 2, 2, 2], 1e-12);
    expect(warnings).toEqual([expect.stringContaining('left out')]);
  });

  it('interpolate a baseline with other trace points', () => {
    const base = series(N, [run([1, 0.01])]);
    const finer = source([series(1, [run([1, 0.3, 0.01, 0.001])])], { id: 2, sweep: { pointsPerEpoch: 2 } });
    const { curves } = figureOf([source([base]), finer], { baseline: refTo(base) }).panels[0];
    expectClose(curves[1].y, [1, 3, 1], 1e-12);
  });

  it("use each panel's own baseline", () => {
    const all = [0.5, 1].flatMap((step) =>
      [N, 1].map((theta) => series(theta, [run([1, step * theta])], { step })),
    );
    const { panels } = figureOf([source(all)], { baseline: refTo(all[0]), facet: 'step' });
    expect(panels.map(({ title }) => title)).toEqual(['λ = 0.5/L', 'λ = 1/L']);
    for (const { curves } of panels)
      expectClose(
        curves.map(({ y }) => y[1]),
        [1, 1 / N],
        1e-12,
      );
  });
});

describe('overlays', () => {
  const sources = ['logistic', 'squared-hinge'].map((loss, index) =>
    source([series(N, [run([2, 1])])], { id: index + 1, name: 'same', problem: { loss } }),
  );

  it('tell equal θ values apart by name and dash, and warn of different problems', () => {
    const { panels, warnings } = figureOf(sources);
    const [first, second] = panels[0].curves;
    expect([first.label, second.label]).toEqual(['θ = n (SAGA), same #1', 'θ = n (SAGA), same #2']);
    expect(first.color).toEqual(second.color);
    expect(first.dash).not.toEqual(second.dash);
    expect(warnings).toEqual(['This chart mixes different problems, which differ in the setting “loss”.']);
  });

  it('write all steps in the form that the sweep has', () => {
    const all = [0.1, 0.25].map((step) => series(1, [run([2, 1])], { step }));
    const labels = (step) =>
      figureOf([source(all, { sweep: { step } })]).panels[0].curves.map(({ label }) => label.slice(13));
    expect(labels([0.1, 0.25])).toEqual(['λ = 0.1', 'λ = 0.25']);
    expect(labels([0.1, '0.25/L'])).toEqual(['λ = 0.1/L', 'λ = 0.25/L']);
  });

  it('need no warning in panels of their own', () => {
    expect(figureOf(sources, { facet: 'loss' })).toMatchObject({
      warnings: [],
      panels: [{ title: 'logistic' }, { title: 'squared hinge' }],
    });
  });
});

it('makes plain JSON that can be drawn, from any traces and options', () => {
  const value = fc.oneof(fc.double({ min: 0, max: 1e13, noNaN: true }), fc.constantFrom(0, 1, 0.5));
  const end = fc.constantFrom(
    ['done', 1e-3],
    ['running', 1],
    ['diverged', NaN],
    ['diverged', Infinity],
    ['diverged', 1e307],
  );
  const anyRun = fc
    .tuple(fc.array(value, { maxLength: 5 }), end)
    .map(([values, [status, last]]) => run([1, ...values, last], { status }));
  const scale = fc.constantFrom('linear', 'log');
  const options = fc.record(
    {
      xScale: scale,
      yScale: scale,
      centre: fc.constantFrom('mean', 'median', 'geometric'),
      band: fc.constantFrom('confidence', 'quantile', 'seeds'),
      xRange: fc.constantFrom([0, 1], [1.2, 1.3], [50, 60], [3, 2]),
      baseline: fc.constant(refTo(series(1, []))),
    },
    { requiredKeys: [] },
  );
  const property = fc.property(
    fc.array(fc.array(anyRun, { maxLength: 7 }), { minLength: 1, maxLength: 3 }),
    options,
    (all, chosen) => {
      const figure = figureOf([source(all.map((runs, index) => series(index + 1, runs)))], chosen);
      expect(JSON.parse(JSON.stringify(figure))).toEqual(figure);
      for (const { x, y } of figure.panels) expect([x.min < x.max, y.min < y.max]).toEqual([true, true]);
      expect(toSvg(drawFigure(figure)) + toPgfplots(figure)).not.toMatch(/NaN|Infinity/);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 300 });
});
